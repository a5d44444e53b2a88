import '@material/web/checkbox/checkbox.js';
import '@material/web/radio/radio.js';
import '@material/web/switch/switch.js';
import '@material/web/textfield/outlined-text-field.js';
import { createElement as h, useState } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { expect, test } from 'vitest';
import { createApp, nextTick, reactive } from 'vue/dist/vue.esm-browser.prod.js';
import { deserialize, serialize } from '../../../src/index.ts';
import { stars } from '../../support/custom-elements.js';
import { mount, render } from '../../support/render.js';
import { write } from '../../support/writing.js';

const before = () => ({
  name: 'a',
  bio: '',
  plan: 'x',
  tags: ['x'],
  agree: false,
  days: ['x'],
  size: 'z',
});
const after = {
  name: 'Ada',
  bio: 'two\nlines',
  plan: 'y',
  tags: ['y', 'z'],
  agree: true,
  days: ['y', 'z'],
  size: 'x',
};
const choices = ['x', 'y', 'z'];

test('controlled React inputs that share one state object', () => {
  let latest;
  function Form() {
    const [state, setState] = useState(before);
    latest = state;
    // No updater function: each handler needs a render since the last one.
    const bind = (name, read) => ({
      name,
      onChange: ({ target }) => setState({ ...state, [name]: read(target) }),
    });
    const valued = (name) => ({ ...bind(name, (target) => target.value), value: state[name] });
    const options = choices.map((value) => h('option', { key: value }, value));
    const toggle = ({ checked, value }) =>
      checked ? [...state.days, value] : state.days.filter((day) => day !== value);
    return h(
      'form',
      null,
      h('input', valued('name')),
      h('textarea', valued('bio')),
      h('select', valued('plan'), options),
      h(
        'select',
        {
          ...bind('tags', (target) => [...target.selectedOptions].map(({ value }) => value)),
          multiple: true,
          value: state.tags,
        },
        options,
      ),
      h('input', {
        ...bind('agree', (target) => target.checked),
        type: 'checkbox',
        checked: state.agree,
      }),
      choices.map((value) =>
        h('input', {
          ...bind('days', toggle),
          key: value,
          type: 'checkbox',
          value,
          checked: state.days.includes(value),
        }),
      ),
      choices.map((value) =>
        h('input', {
          ...valued('size'),
          key: value,
          type: 'radio',
          value,
          checked: state.size === value,
        }),
      ),
    );
  }
  const stage = mount('');
  flushSync(() => createRoot(stage).render(h(Form)));

  for (const data of [after, before(), after]) {
    expect(deserialize(stage.firstChild, data, { events: true }).rejected).toEqual([]);
    expect(latest).toEqual(data);
    expect(serialize(stage.firstChild, { hash: true, booleans: true })).toEqual(data);
  }
});

test('v-model in Vue, with a checkbox list', async () => {
  const state = reactive(before());
  const options = choices.map((value) => `<option>${value}</option>`).join('');
  const stage = mount('');
  createApp({
    setup: () => ({ state, choices }),
    template: `<form>
      <input name=name v-model="state.name"><textarea name=bio v-model.lazy="state.bio"></textarea>
      <select name=plan v-model="state.plan">${options}</select>
      <select name=tags v-model="state.tags" multiple>${options}</select>
      <input type=checkbox name=agree v-model="state.agree">
      <input v-for="day in choices" type=checkbox name=days :value="day" v-model="state.days">
      <input v-for="size in choices" type=radio name=size :value="size" v-model="state.size">
    </form>`,
  }).mount(stage);

  for (const data of [after, before(), after]) {
    deserialize(stage.firstChild, data, { events: true });
    expect({ ...state }).toEqual(data);
    await nextTick();
    expect(serialize(stage.firstChild, { hash: true, booleans: true })).toEqual(data);
  }
});

test('Material Web components, out and back', async () => {
  const form = render(`
    <md-outlined-text-field name="user[age]" value="1"></md-outlined-text-field>
    <md-checkbox name=agree></md-checkbox><md-checkbox name=news checked></md-checkbox>
    ${choices.map((value) => `<md-checkbox name=days value=${value}></md-checkbox>`).join('')}
    ${choices.map((value) => `<md-radio name=size value=${value}></md-radio>`).join('')}`);
  const updated = () => Promise.all([...form.children].map((element) => element.updateComplete));
  await updated();
  const report = deserialize(form, {
    user: { age: 36 },
    agree: true,
    news: false,
    days: ['z'],
    size: 'y',
  });
  await updated();

  expect(report).toMatchObject({ unplaced: [], rejected: [] });
  expect(decodeURI(new URLSearchParams(new FormData(form)))).toBe(
    'user[age]=36&agree=on&days=z&size=y',
  );
  expect(serialize(form, { hash: true, typed: true })).toEqual({
    user: { age: '36' },
    agree: true,
    news: false,
    days: ['z'],
    size: 'y',
  });
});

test('a switch that keeps its tick in `selected`', async () => {
  const form = render('<md-switch name=a></md-switch><md-switch name=b selected></md-switch>');
  const updated = () => Promise.all([...form.children].map((element) => element.updateComplete));
  await updated();
  deserialize(form, { a: true, b: false });
  await updated();
  expect([...new FormData(form)]).toEqual([['a', 'on']]);
  expect(serialize(form, { hash: true, booleans: true })).toEqual({ a: true, b: false });
});

test('a custom element with no value property is rejected, unless it has a writer', () => {
  expect(write(stars('s', '1'), { s: 2 }).rejected).toMatchObject([
    { name: 's', reason: expect.stringMatching(/input writer/) },
  ]);
  const inputWriters = { 'x-plain': (element, value) => (element.textContent = value) };
  expect(write('<x-plain name=s></x-plain>', { s: 2 }, { inputWriters }).form.textContent).toBe(
    '2',
  );
});

test('a range that would round a value rejects it', () => {
  expect(write('<input type=range name=r step=10 value=20>', { r: 33 })).toMatchObject({
    sent: 'r=20',
    rejected: [{ value: 33 }],
  });
});
