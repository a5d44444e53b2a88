import { createElement as h, useState } from 'react';
import * as Aria from 'react-aria-components';
import { renderReact } from './render-react.js';

const find = (selector) => document.querySelector(selector);
const SIZES = ['s', 'm', 'l'];

export async function mount(stage, blank) {
  let latest;
  function Form() {
    const [state, setState] = useState({
      name: 'a',
      agree: false,
      size: 's',
      plan: 's',
      volume: 10,
      qty: blank ? NaN : 1,
      city: blank ? null : 's',
    });
    latest = state;
    const bind = (name, key = 'value') => ({
      name,
      'aria-label': name,
      className: name,
      [key]: state[name],
      onChange: (value) => setState({ ...state, [name]: value }),
    });
    const items = SIZES.map((id) => h(Aria.ListBoxItem, { key: id, id }, id));
    const list = h(Aria.Popover, null, h(Aria.ListBox, null, items));
    const radios = SIZES.map((value) => h(Aria.Radio, { key: value, value }, value));

    return h(
      'form',
      null,
      h(Aria.TextField, bind('name'), h(Aria.Input)),
      h(Aria.Checkbox, bind('agree', 'isSelected')),
      h(Aria.RadioGroup, bind('size'), radios),
      h(Aria.Select, bind('plan'), h(Aria.Button, null, h(Aria.SelectValue)), list),
      h(
        Aria.Slider,
        bind('volume'),
        h(Aria.SliderOutput),
        h(Aria.SliderTrack, null, h(Aria.SliderThumb, { name: 'volume' })),
      ),
      h('input', { type: 'hidden', name: 'id', defaultValue: '0' }),
      h(Aria.NumberField, bind('qty'), h(Aria.Group, null, h(Aria.Input))),
      h(Aria.ComboBox, bind('city'), h(Aria.Input), h(Aria.Button), list),
    );
  }
  await renderReact(stage, Form);
  return {
    state: () => latest,
    shown: () => ({
      name: find('.name input').value,
      agree: find('.agree').matches('[data-selected]'),
      size: find('.size [data-selected]').textContent,
      plan: find('.plan button').textContent,
      volume: +find('.volume output').textContent,
      qty: find('.qty input').value ? +find('.qty input').value : null,
      city: find('.city input').value || null,
    }),
  };
}
