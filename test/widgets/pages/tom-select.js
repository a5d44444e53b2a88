import TomSelect from 'tom-select';
import 'tom-select/dist/css/tom-select.css';
import { PICKERS, textsIn } from './pickers.js';

export function mount(stage) {
  stage.innerHTML = PICKERS;
  const state = { plan: ['x'], tags: ['x'], words: ['a'] };
  const widgets = Object.keys(state).map((name) => {
    const widget = new TomSelect(`[name=${name}]`, {
      create: name === 'words',
      maxItems: name === 'plan' ? 1 : 2,
      onChange: () => (state[name] = [...widget.items]),
    });
    return [name, widget];
  });
  return {
    state: () => state,
    shown: () =>
      Object.fromEntries(widgets.map(([name, { control }]) => [name, textsIn(control, '.item')])),
  };
}
