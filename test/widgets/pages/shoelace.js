import '@shoelace-style/shoelace/dist/components/checkbox/checkbox.js';
import '@shoelace-style/shoelace/dist/components/input/input.js';
import '@shoelace-style/shoelace/dist/components/option/option.js';
import '@shoelace-style/shoelace/dist/components/radio-group/radio-group.js';
import '@shoelace-style/shoelace/dist/components/radio/radio.js';
import '@shoelace-style/shoelace/dist/components/range/range.js';
import '@shoelace-style/shoelace/dist/components/select/select.js';
import '@shoelace-style/shoelace/dist/components/switch/switch.js';
import '@shoelace-style/shoelace/dist/components/textarea/textarea.js';
import '@shoelace-style/shoelace/dist/themes/light.css';
import { rendered } from './profile.js';

const each = (tag) =>
  ['x', 'y', 'z'].map((value) => `<${tag} value=${value}>${value}</${tag}>`).join('');
const named = (name) => document.querySelector(`[name=${name}]`);
const inner = (name) => named(name).shadowRoot.querySelector('input, textarea');

export async function mount(stage) {
  stage.innerHTML = `<form>
    <sl-input name=name value=a></sl-input>
    <input name=plain value=p>
    <sl-input name=age type=number value=1></sl-input>
    <sl-input name=from type=date></sl-input>
    <sl-textarea name=bio></sl-textarea>
    <sl-checkbox name=agree></sl-checkbox>
    <sl-switch name=news checked></sl-switch>
    <sl-select name=plan value=x>${each('sl-option')}</sl-select>
    <sl-select name=tags multiple value=x>${each('sl-option')}</sl-select>
    <sl-radio-group name=size value=z>${each('sl-radio')}</sl-radio-group>
    <sl-range name=volume value=10></sl-range>
  </form>`;
  await rendered();
  const state = {};
  stage.addEventListener('sl-change', ({ target }) => {
    state[target.name] = target.checked ?? target.value;
  });
  const chosen = (name) =>
    [...named(name).querySelectorAll('[aria-selected=true], [aria-checked=true]')].map(
      ({ textContent }) => textContent,
    );
  return {
    state: () => state,
    shown: () => ({
      name: inner('name').value,
      age: inner('age').value,
      from: inner('from').value,
      bio: inner('bio').value,
      agree: inner('agree').checked,
      news: inner('news').checked,
      plan: inner('plan').value,
      tags: chosen('tags'),
      size: chosen('size')[0],
      volume: +inner('volume').value,
    }),
  };
}
