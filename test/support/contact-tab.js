// A tab, in happy-dom, whose form has every kind of control. It is worked as a user would work it.
import { Window } from 'happy-dom';
import { box, hidden, number, radio, select, text } from './markup.js';
import { button, list, rowsIn } from './rows-markup.js';

const line = (key) => hidden(`lines[${key}][id]`, '') + text(`lines[${key}][sku]`);
const formWith = (widget) => `<form id=contact method=post action=/save>${hidden('id', '')}
  ${text('name')}<textarea name=note></textarea>${number('age')}<input type=date name=born>
  ${box('news', 'yes')}${box('days[]', 'mo')}${box('days[]', 'tu')}${radio('size', 's')}${radio('size', 'l')}
  ${select('land', ['', 'fr', 'de'])}${select('tags[]', ['a', 'b', 'c'], 'multiple')}${widget}
  <input type=password name=pass><input type=file name=photo>${list('lines', line)}
  <p data-error-for=name></p><p data-error-for=""></p></form>`;

/** What each control sends in a blank form, as a list. */
// prettier-ignore
export const BLANK = {
  name: [''], note: [''], age: [''], born: [''], news: [], 'days[]': [], size: [], land: [''],
  'tags[]': [], stars: [''], pass: [''], photo: [''],
};

const through = (at) => ({ 'x-stars': (...given) => given[at]() });
export const HOOKS = { inputReaders: through(1), inputWriters: through(2) };

/** A form with a component that a hook reads is read whole each time, so some have the other widget. */
export const WIDGETS = ['<x-stars name=stars></x-stars>', hidden('stars', '')];

export function openTab(clock, widget) {
  const window = new Window({ url: 'http://localhost/contacts' });
  const { document } = window;
  window.requestAnimationFrame = (run) => clock.setTimeout(run, 16);
  window.customElements.define(
    'x-stars',
    class extends window.HTMLElement {
      value = '';
    },
  );
  const form = () => document.querySelector('form');
  const named = (name) => [...form().querySelectorAll(`[name="${name}"]`)];

  function fire(target, ...types) {
    for (const type of types) {
      const event = new window.Event(type, { bubbles: true });
      target.dispatchEvent(Object.defineProperty(event, 'isTrusted', { value: true }));
    }
  }

  function valuesOf(control) {
    if (control.type === 'file') return control.files[0]?.name ?? '';
    if (control.multiple)
      return [...control.options].flatMap((each) => (each.selected ? each.value : []));
    return !/checkbox|radio/.test(control.type) || control.checked ? control.value : [];
  }

  function setControl(control, values) {
    if (control.type === 'file') {
      const transfer = new window.DataTransfer();
      transfer.items.add(new window.File([''], values[0]));
      control.files = transfer.files;
    } else if (control.multiple) {
      for (const option of control.options) option.selected = values.includes(option.value);
    } else if (/checkbox|radio/.test(control.type))
      control.checked = values.includes(control.value);
    else control.value = values[0];
  }

  return {
    form,
    render: () => ((document.body.innerHTML = formWith(widget)), form()),
    hide: () => fire(window, 'pagehide'),
    close: () => window.happyDOM.close(),
    /** What the user sees, read with no help from formwire. */
    look: () => ({
      id: named('id')[0].value,
      fields: Object.fromEntries(
        Object.keys(BLANK).map((name) => [name, named(name).flatMap(valuesOf)]),
      ),
      lines: rowsIn(form()).map(({ children: [id, sku] }) => ({ id: id.value, sku: sku.value })),
    }),
    set(name, values) {
      const controls = named(name);
      fire(controls[0], 'pointerdown');
      for (const control of controls) setControl(control, values);
      fire(controls.find(({ checked }) => checked) ?? controls[0], 'input', 'change');
    },
    press: (action, at) => button(form(), action, at).click(),
  };
}
