import '@awesome.me/webawesome/dist/components/checkbox/checkbox.js';
import '@awesome.me/webawesome/dist/components/input/input.js';
import '@awesome.me/webawesome/dist/components/radio-group/radio-group.js';
import '@awesome.me/webawesome/dist/components/select/select.js';
import '@awesome.me/webawesome/dist/components/slider/slider.js';
import '@awesome.me/webawesome/dist/components/switch/switch.js';
import { rendered } from './profile.js';

const choices = (tag) =>
  ['s', 'm', 'l'].map((value) => `<${tag} value=${value}>${value}</${tag}>`).join('');

export async function mount(stage) {
  stage.innerHTML = `<form>
    <wa-input name=title value=a></wa-input>
    <wa-checkbox name=agree></wa-checkbox>
    <wa-switch name=news checked></wa-switch>
    <wa-radio-group name=size value=s>${choices('wa-radio')}</wa-radio-group>
    <wa-select name=plan value=s>${choices('wa-option')}</wa-select>
    <wa-select name=tags multiple>${choices('wa-option')}</wa-select>
    <wa-slider name=volume value=10></wa-slider>
  </form>`;
  await rendered();
  const find = (name) => stage.querySelector(`[name=${name}]`);
  const inner = (name, selector = 'input') => find(name).shadowRoot.querySelector(selector);
  const marked = (name, mark) =>
    [...find(name).querySelectorAll(`[aria-${mark}=true]`)].map(({ value }) => value);
  return {
    state: () =>
      Object.fromEntries(
        [...stage.firstChild.children].map(({ name, checked, value }) => [name, checked ?? value]),
      ),
    shown: () => ({
      title: inner('title').value,
      agree: inner('agree').checked,
      news: inner('news').checked,
      size: marked('size', 'checked')[0],
      plan: marked('plan', 'selected')[0],
      tags: marked('tags', 'selected'),
      volume: +inner('volume', '[role=slider]').getAttribute('aria-valuenow'),
    }),
  };
}
