import { Checkbox, RadioGroup, Select, Slider, Switch } from 'radix-ui';
import { createElement as h, useState } from 'react';
import { renderReact } from './render-react.js';

const all = (selector) => [...document.querySelectorAll(selector)];
const isOn = (id) => document.getElementById(id).ariaChecked === 'true';
const thumbs = (id) => all(`#${id} [role=slider]`).map(({ ariaValueNow }) => +ariaValueNow);
const SIZES = ['s', 'm', 'l'];

export async function mount(stage) {
  let latest;
  function Form() {
    const [state, setState] = useState({
      agree: false,
      news: true,
      locked: false,
      size: 's',
      plan: 's',
      volume: [10],
      price: [10, 20],
    });
    latest = state;
    const set = (name) => (value) => setState({ ...state, [name]: value });
    const style = { display: 'block', width: 200, height: 20, position: 'relative' };
    const ticked = (name) => ({ id: name, name, checked: state[name], onCheckedChange: set(name) });
    const valued = (name) => ({ id: name, name, value: state[name], onValueChange: set(name) });
    const thumb = (_, key) => h(Slider.Thumb, { key, style: { ...style, width: 20 } });
    const slider = (name, props) =>
      h(Slider.Root, { ...valued(name), style, ...props }, state[name].map(thumb));
    const item = (value) => h(Select.Item, { key: value, value }, h(Select.ItemText, null, value));

    return h(
      'form',
      null,
      h('input', { type: 'hidden', name: 'id', defaultValue: '0' }),
      h(Checkbox.Root, { ...ticked('agree'), style }),
      h(Switch.Root, { ...ticked('news'), style }),
      h(Checkbox.Root, { ...ticked('locked'), style, disabled: true }),
      h(
        RadioGroup.Root,
        valued('size'),
        SIZES.map((value) => h(RadioGroup.Item, { key: value, value, style })),
      ),
      h(
        Select.Root,
        valued('plan'),
        h(Select.Trigger, { id: 'plan' }, h(Select.Value)),
        h(Select.Portal, null, h(Select.Content, null, h(Select.Viewport, null, SIZES.map(item)))),
      ),
      slider('volume', { max: 100 }),
      slider('price', { max: 5000, step: 5, inverted: true }),
      h('input', { id: 'other' }),
    );
  }
  await renderReact(stage, Form);
  return {
    state: () => latest,
    shown: () => ({
      agree: isOn('agree'),
      news: isOn('news'),
      locked: isOn('locked'),
      size: all('[role=radio][aria-checked=true]')[0]?.value,
      plan: document.getElementById('plan').textContent,
      volume: thumbs('volume'),
      price: thumbs('price'),
    }),
  };
}
