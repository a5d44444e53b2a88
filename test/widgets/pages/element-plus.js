import ElementPlus from 'element-plus';
import 'element-plus/dist/index.css';
import { createApp, h, reactive, resolveComponent } from 'vue';
import { rendered } from './profile.js';

export async function mount(stage) {
  const state = reactive({
    title: 'a',
    qty: 1,
    agree: false,
    on: false,
    size: 's',
    plan: 's',
    city: 's',
    tags: ['s'],
  });
  const part = (tag, props, children) =>
    h(resolveComponent(`el-${tag}`), props, children && (() => children));
  const bound = (tag, name, props, children) =>
    part(
      'form-item',
      { label: name, class: name },
      part(
        tag,
        {
          name,
          modelValue: state[name],
          'onUpdate:modelValue': (value) => (state[name] = value),
          ...props,
        },
        children,
      ),
    );
  const choices = (tag) =>
    ['s', 'm', 'l'].map((value) => part(tag, { value, label: value.toUpperCase() }));
  const render = () =>
    part('form', {}, [
      bound('input', 'title'),
      bound('input-number', 'qty'),
      bound('checkbox', 'agree'),
      bound('switch', 'on'),
      bound('radio-group', 'size', {}, choices('radio')),
      bound('select', 'plan', {}, choices('option')),
      bound('select', 'city', { filterable: true }, choices('option')),
      bound('select', 'tags', { multiple: true }, choices('option')),
    ]);
  createApp({ render }).use(ElementPlus).mount(stage);
  await rendered();
  const find = (selector) => stage.querySelector(selector);
  const chosen = (name) => find(`.${name} .el-select__selection`).textContent.trim().toLowerCase();
  return {
    state: () => state,
    shown: () => ({
      title: find('.title input').value,
      qty: +find('.qty input').value,
      agree: !!find('.agree .is-checked'),
      on: !!find('.on .is-checked'),
      size: find('.size .el-radio.is-checked').textContent.toLowerCase(),
      plan: chosen('plan'),
      city: chosen('city'),
      tags: [...chosen('tags')],
    }),
  };
}
