import * as UI from '@headlessui/react';
import { createElement as h, useState } from 'react';
import { renderReact } from './render-react.js';

const SIZES = ['s', 'm', 'l'];
const find = (selector) => document.querySelector(selector);

export async function mount(stage) {
  let latest;
  function Form() {
    const [state, setState] = useState({
      agree: false,
      news: true,
      size: 's',
      plan: 's',
      city: 's',
    });
    latest = state;
    const bind = (name, key = 'value') => ({
      name,
      [key]: state[name],
      onChange: (value) => setState({ ...state, [name]: value }),
    });
    const items = (Item) => SIZES.map((value) => h(Item, { key: value, value }, value));
    const field = (className, child) => h('div', { className }, child);
    return h(
      'form',
      null,
      field('agree', h(UI.Checkbox, bind('agree', 'checked'))),
      field('news', h(UI.Switch, bind('news', 'checked'))),
      field('size', h(UI.RadioGroup, bind('size'), items(UI.Radio))),
      field(
        'plan',
        h(
          UI.Listbox,
          bind('plan'),
          h(UI.ListboxButton, null, state.plan),
          h(UI.ListboxOptions, null, items(UI.ListboxOption)),
        ),
      ),
      field(
        'city',
        h(
          UI.Combobox,
          bind('city'),
          h(UI.ComboboxInput),
          h(UI.ComboboxOptions, null, items(UI.ComboboxOption)),
        ),
      ),
    );
  }
  await renderReact(stage, Form);
  return {
    state: () => latest,
    shown: () => ({
      agree: !!find('.agree [aria-checked=true]'),
      news: !!find('.news [aria-checked=true]'),
      size: find('.size [aria-checked=true]').textContent,
      plan: find('.plan button').textContent,
      city: find('.city [role=combobox]').value,
    }),
  };
}
