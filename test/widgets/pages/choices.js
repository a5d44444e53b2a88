import Choices from 'choices.js';
import 'choices.js/public/assets/styles/choices.css';
import { PICKERS, textsIn } from './pickers.js';

export function mount(stage) {
  stage.innerHTML = PICKERS;
  const names = ['plan', 'tags', 'words'];
  const widgets = names.map((name) => new Choices(`[name=${name}]`));
  const each = (read) => () =>
    Object.fromEntries(names.map((name, at) => [name, read(widgets[at])]));
  const items = '.choices__inner .choices__item:not(.choices__placeholder)';
  return {
    widgets,
    state: each((widget) => [widget.getValue(true)].flat().filter(Boolean)),
    shown: each(({ containerOuter }) => textsIn(containerOuter.element, items)),
  };
}
