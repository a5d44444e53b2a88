// Generated markup, and random states for it.
import fc from 'fast-check';
import { box, hidden, radio, select } from './markup.js';
import { choose } from './render.js';

const TEXTS = ['', 'a', 'b', 'A', ' x y ', '00420', 'é😀', '&=+%"\'<>', 'false', 'null', '\ud83d'];

/** What each type of input may hold. */
const VALUES = {
  text: TEXTS,
  search: TEXTS,
  password: TEXTS,
  tel: ['', '+44 1353'],
  textarea: [...TEXTS, 'a\nb', '\n'],
  email: ['', 'a@example.org'],
  url: ['', 'http://localhost/?a=1'],
  number: ['', '0', '-2.5', '1000'],
  range: ['0', '37', '100'],
  color: ['#000000', '#aabbcc'],
  date: ['', '2030-01-15', '0099-12-31'],
  time: ['', '08:30', '08:30:00', '23:59:59.999'],
  'datetime-local': ['', '2030-01-15T08:30', '2030-03-10T02:30:15'],
  month: ['', '2030-01'],
  week: ['', '2026-W53'],
};

const escape = (name) => name.replace(/[&"\r]/g, (character) => `&#${character.charCodeAt(0)};`);

const valued = fc
  .constantFrom(...Object.keys(VALUES))
  .map(
    (type) => (name) =>
      type === 'textarea'
        ? `<textarea name="${name}"></textarea>`
        : `<input type="${type}" name="${name}" ${/time/.test(type) ? 'step="any"' : ''}>`,
  );

const boxes = (name) => ['a', 'b', 'A'].map((value) => box(name, value)).join('');
const radios = (name) => ['0', 'b', ''].map((value) => radio(name, value)).join('');
const multiple = (name) => select(name, ['a', 'b', '', 'c'], 'multiple');

/** Controls that make one value, and so fit in `r[][x]` rows. */
const single = fc.oneof(
  valued,
  fc.constantFrom(
    (name) => box(name),
    (name) => box(name, '0'),
    (name) => hidden(name, 'token'),
    (name) => hidden(name, '0') + box(name, '1'),
    (name) => box(name, 'true') + hidden(name, 'false'),
    (name) => select(name, ['', 'a', 'A', '1']),
    (name) =>
      `<select name="${name}"><option value="" disabled selected>Pick</option><optgroup><option>x</option></optgroup></select>`,
    (name) => `<input name="${name}" disabled>`,
    multiple,
  ),
);

const group = fc.oneof(
  single,
  single,
  valued.map((control) => (name) => control(`${name}[]`)),
  fc.tuple(valued, valued).map(
    ([a, b]) =>
      (name) =>
        a(name) + b(name),
  ),
  fc.constantFrom(
    boxes,
    radios,
    (name) => boxes(`${name}[]`),
    (name) => hidden(name, '') + boxes(`${name}[]`),
    (name) => hidden(`${name}[]`, '') + multiple(`${name}[]`),
    (name) => hidden(name, '') + radios(name),
    (name) => hidden(name, 'none') + radios(name),
    (name) => boxes(name) + hidden(name, 'a'),
    (name) => `<input name="${name}[]"><input name="${name}[]">${hidden(`${name}[]`, '')}`,
    (name) => `${boxes(`${name}[]`)}<input name="${name}[]">`,
    (name) =>
      `<input name="${name}">${boxes(name)}<input name="${name}" disabled><input name="${name}">`,
    (name) => select(name, ['a', 'b']) + multiple(name),
    (name) => `<input type="file" name="${name}">`,
    (name) => `<input type="file" name="${name}" multiple>`,
  ),
);

function shape(notation) {
  const join = (name, key) => (notation === 'dot' ? `${name}.${key}` : `${name}[${key}]`);
  const all = (items, render) => items.map(render).join('');
  const { part } = fc.letrec((tie) => ({
    part: fc.oneof(
      { maxDepth: 2 },
      group,
      fc
        .array(tie('part'), { minLength: 1, maxLength: 3 })
        .map(
          (parts) => (name) =>
            all(parts, (child, at) =>
              child(join(name, ['unit price', 'größe', 'constructor'][at])),
            ),
        ),
      fc.tuple(tie('part'), fc.constantFrom([0], [0, 1, 2], [1, 0], [7, 1700000000])).map(
        ([child, keys]) =>
          (name) =>
            all(keys, (key) => child(`${name}[${key}]`)),
      ),
      fc
        .tuple(fc.array(single, { minLength: 1, maxLength: 3 }), fc.boolean())
        .map(([cells, withList]) => (name) => {
          const row = all(cells, (cell, at) => cell(join(`${name}[]`, `c${at}`)));
          const full = withList ? row + boxes(`${join(`${name}[]`, 'list')}[]`) : row;
          return `${full}<fieldset disabled>${full}</fieldset>${full}${full}`;
        }),
    ),
  }));
  return part;
}

/** Forms of every control kind and name shape, with no two names in conflict. */
export const shapedForm = (notation) =>
  fc
    .array(shape(notation), { minLength: 1, maxLength: 4 })
    .map((parts) => parts.map((part, at) => part(`f${at}`)).join(''));

const wildName = fc
  .constantFrom(
    'a',
    'a',
    'b',
    '',
    'a[]',
    'a[b]',
    'x y',
    'é"',
    'l\nb\r',
    'elements',
    'action',
    '__proto__',
    '_charset_',
  )
  .map(escape);

/** Forms with any names, disabled fieldsets and buttons. `more` adds kinds of control. */
export function wildForm(...more) {
  const buttons = fc.constantFrom(
    (name) => `<button name="${name}" value="go"></button>`,
    (name) => `<input type="submit" name="${name}" value="Send">`,
    (name) => `<input type="image" name="${name}">`,
    (name) => `<input type="reset" name="${name}"><output name="${name}">1</output>`,
    (name) => `<input name="${name}" dirname="dir" dir="rtl">`,
    ...more,
  );
  const control = fc
    .tuple(fc.oneof(group, buttons), wildName)
    .map(([render, name]) => render(name));
  const controls = fc.array(control, { maxLength: 3 }).map((list) => list.join(''));
  const fieldset = fc
    .tuple(fc.constantFrom('', 'disabled'), controls, controls)
    .map(
      ([disabled, legend, rest]) =>
        `<fieldset ${disabled}><legend>${legend}</legend>${rest}</fieldset>`,
    );
  return fc
    .array(fc.oneof({ arbitrary: control, weight: 4 }, fieldset), { minLength: 1, maxLength: 8 })
    .map((parts) => parts.join(''));
}

export const state = fc.array(fc.nat(999), { minLength: 23, maxLength: 23 });

/** Puts every control in the state that the numbers pick. */
export function applyState(form, numbers, { files = true } = {}) {
  let at = 0;
  const pick = (list) => list[(numbers[at % numbers.length] + at++) % list.length];
  for (const control of Element.prototype.querySelectorAll.call(form, 'input,select,textarea')) {
    const type = control.getAttribute('type') ?? control.type;
    if (type in VALUES) control.value = pick(VALUES[type]);
    else if (type === 'checkbox' || type === 'radio') control.checked = pick([true, false]);
    else if (type === 'select-one') control.selectedIndex = pick([...[...control.options].keys()]);
    else if (type === 'select-multiple') {
      for (const option of control.options) option.selected = pick([true, false]);
    } else if (type === 'file' && files) {
      const names = pick([[], ['a.txt'], control.multiple ? ['b "1".txt', 'é.png'] : []]);
      choose(control, ...names.map((name) => new File([name], name)));
    }
  }
}
