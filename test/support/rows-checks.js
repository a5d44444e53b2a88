// What editRows must do in every DOM: happy-dom, Chromium, Firefox and WebKit.
import { deserialize, fill, serialize } from '../../src/index.ts';
import { forAspNet, forDjango, forRails } from '../../src/presets/index.ts';
import { editRows } from '../../src/rows/index.ts';
import { showErrors } from '../../src/submit/index.ts';
import { same } from './checks.js';
import { render } from './render.js';
import { button, edit, invoice, line, list, rowsIn, SAVED } from './rows-markup.js';

let rows;

function start(html, options) {
  rows?.stop();
  const form = render(html);
  rows = editRows(form, options);
  return form;
}

const press = (...where) => button(...where).click();
const text = (form) => decodeURIComponent(serialize(form));
const linesOf = (form) => serialize(form, { hash: true }).lines;
const disabled = (form, action) =>
  [...form.querySelectorAll(`[data-rows-${action}]`)].map((each) => each.disabled);

function failureOf(run) {
  try {
    run();
  } catch (error) {
    return `${error.code ?? error.name}: ${error.message}`;
  }
}

const formset = (rendered) => `
  <input type=hidden name=links-TOTAL_FORMS value=2><input type=hidden name=links-INITIAL_FORMS value=2>
  ${list(
    'links',
    (key, id = '') => `<input type=hidden name=links-${key}-id value="${id}">
      <input name=links-${key}-url id=id_links-${key}-url value="${id && `u${id}`}" required>${rendered(key)}`,
    [7, 8],
    '',
    '__prefix__',
  )}`;

const order = (key) =>
  `<input name="o[${key}][n]" id="o_${key}_n">${list(`o[${key}][t]`, (inner) => `<input name="o[${key}][t][${inner}][v]" id="v-${key}-${inner}">`)}`;

export const ROWS_CHECKS = {
  'buttons add, move and remove rows, and the names follow'() {
    const form = start(invoice());
    press(form, 'add');
    edit(form.elements['lines[2][sku]'], 'C');
    press(form, 'up', 2);
    press(form, 'down', 0);
    same(
      text(form),
      'title=Draft&lines[0][sku]=C&lines[1][id]=7&lines[1][sku]=A&lines[1][size]=s&lines[2][id]=8&lines[2][sku]=B&lines[2][size]=l',
    );
    press(form, 'remove', 1);
    same(text(form), 'title=Draft&lines[0][sku]=C&lines[1][id]=8&lines[1][sku]=B&lines[1][size]=l');
  },

  'a new row with a ticked radio takes no tick from the first'() {
    const form = start(list('lines', (key, item) => line(key, item ?? { size: 'l' }), SAVED));
    press(form, 'add');
    same(
      linesOf(form).map(({ size }) => size),
      ['s', 'l', 'l'],
    );
  },

  'ids, labels, references, slots and shown errors stay with their row'() {
    const form = start(invoice());
    const sku = form.elements['lines[0][sku]'];
    showErrors(form, { 'lines[0][sku]': 'Unknown' });
    press(form, 'down', 0);
    const row = rowsIn(form)[1];
    const slot = row.querySelector('[data-error-for]');
    same(
      [sku.id, row.querySelector('label').htmlFor, slot.dataset.errorFor, slot.textContent],
      ['lines_1_sku', 'lines_1_sku', 'lines[1][sku]', 'Unknown'],
    );
    same(sku.getAttribute('aria-describedby'), `hint-1 help ${slot.id}`);
    edit(sku, 'Z');
    same([sku.getAttribute('aria-describedby'), slot.textContent], ['hint-1 help', '']);
  },

  'ids with no key in them, in rows with no key, are made unique'() {
    const form = start(
      list('tags', () => '<label for=tag>Tag</label><input id=tag name="tags[]">'),
    );
    rows.resize('tags', 3);
    const pairs = rowsIn(form, 'tags').map((row) => [
      row.querySelector('label').htmlFor,
      row.querySelector('input').id,
    ]);
    same([pairs.every(([a, b]) => a === b), new Set(pairs.flat()).size], [true, 3]);
    same(text(form), 'tags[]=&tags[]=&tags[]=');
  },

  'buttons are disabled at the ends and at the limits, and none submits'() {
    const form = start(invoice(SAVED, 'data-rows-min=2 data-rows-max=3'));
    const state = () => ['add', 'remove', 'up', 'down'].map((action) => disabled(form, action));
    same(state(), [[false], [true, true], [true, false], [false, true]]);
    rows.remove(rowsIn(form)[0]);
    press(form, 'add');
    same(state(), [[true], [false, false, false], [true, false, false], [false, false, true]]);
    same([rows.add('lines'), rowsIn(form).length], [undefined, 3]);
    same([...new Set([...form.querySelectorAll('button')].map(({ type }) => type))], ['button']);
  },

  'the focus goes to a new row, stays with a moved one, and passes on from a removed one'() {
    const form = start(invoice());
    press(form, 'add');
    same(document.activeElement.name, 'lines[2][sku]');
    press(form, 'up', 2);
    same(document.activeElement === button(form, 'up', 1), true);
    press(form, 'up', 1);
    same(document.activeElement === button(form, 'down', 0), true);
    press(form, 'remove', 0);
    same(document.activeElement.value, 'A');
    press(form, 'remove', 0);
    press(form, 'remove', 0);
    same([document.activeElement === button(form, 'add'), linesOf(form)], [true, []]);
  },

  'an action fires input and change, and resize fires nothing'() {
    const form = start(invoice());
    const seen = [];
    for (const type of ['input', 'change'])
      form.addEventListener(type, () => seen.push(`${type} ${linesOf(form).length}`));
    press(form, 'add');
    rows.remove(form.elements['lines[0][sku]']);
    rows.resize('lines', 5);
    same(seen, ['input 3', 'change 3', 'input 2', 'change 2']);
  },

  'a click that the page cancels does nothing'() {
    const form = start(invoice());
    button(form, 'remove').addEventListener('click', (event) => event.preventDefault());
    press(form, 'remove');
    same(linesOf(form), SAVED);
  },

  'a destroyed Rails row keeps its id, which Rails renders after it, and blocks no submit'() {
    const name = (key, field) => `post[links_attributes][${key}][${field}]`;
    const row = (
      key,
    ) => `<div data-row style="display:flex"><input name="${name(key, 'url')}" required>
      <input type=hidden name="${name(key, '_destroy')}" value=false data-rows-destroy></div>`;
    const saved = (key, id) =>
      `${row(key)}<input type=hidden name="${name(key, 'id')}" value=${id}>`;
    const form = start(
      `<fieldset name="post[links_attributes]" data-rows>${saved(0, 7)}${saved(1, 8)}<template>${row('NEW_RECORD')}</template></fieldset>`,
      forRails,
    );
    const [first, second] = form.querySelectorAll('[data-row]');
    edit(second.querySelector('input'), '/b');
    rows.move(second, 0);
    rows.remove(first);
    same(serialize(form, { hash: true }).post.links_attributes, [
      { url: '/b', _destroy: 'false', id: '8' },
      { _destroy: 'true', id: '7' },
    ]);
    same([form.checkValidity(), first.hidden, first.style.display], [true, true, 'none']);
    rows.resize('post[links_attributes]', 2);
    same([form.checkValidity(), first.hidden, first.style.display], [false, false, 'flex']);
  },

  "Django's saved rows keep their indices, and its counts stay right"() {
    const form = start(
      formset(
        (key) => `<span data-rows-destroy><input type=checkbox name=links-${key}-DELETE></span>
        <input type=hidden name=links-${key}-ORDER data-rows-position>`,
      ),
      forDjango,
    );
    edit(rows.add('links').querySelector('#id_links-2-url'), 'new');
    rows.move(rowsIn(form, 'links')[2], 0);
    press(form, 'up', 2, 'links');
    press(form, 'remove', 2, 'links');
    same(
      text(form).replaceAll('links-', ''),
      'TOTAL_FORMS=3&INITIAL_FORMS=2&2-id=&2-url=new&2-ORDER=1&1-id=8&1-url=u8&1-ORDER=2&0-id=7&0-DELETE=on&0-ORDER=3',
    );
  },

  async 'a record loads into a Django formset whose rows were moved'() {
    const form = start(
      formset(() => ''),
      forDjango,
    );
    rows.move(rows.add('links'), 0);
    const links = [
      { id: 1, url: 'a' },
      { id: 2, url: 'b' },
      { id: 3, url: 'c' },
    ];
    await fill(form, { links }, { ...forDjango, rows: rows.resize });
    same(
      text(form).replaceAll('links-', ''),
      'TOTAL_FORMS=3&INITIAL_FORMS=3&0-id=1&0-url=a&1-id=2&1-url=b&2-id=3&2-url=c',
    );
  },

  "ASP.NET's names, ids and list of indices follow their row"() {
    const form = start(
      list(
        'Lines',
        (key, qty = '') => `<input type=hidden name=Lines.Index value=${key}>
        <input name="Lines[${key}].Qty" id=Lines_${key}__Qty value="${qty}"><span data-valmsg-for="Lines[${key}].Qty"></span>`,
        [5, 6],
      ),
      forAspNet,
    );
    press(form, 'remove', 0, 'Lines');
    press(form, 'add', 0, 'Lines');
    same(text(form), 'Lines.Index=0&Lines[0].Qty=6&Lines.Index=1&Lines[1].Qty=');
    same(form.querySelector('#Lines_1__Qty + span').dataset.valmsgFor, 'Lines[1].Qty');
  },

  'nested lists load, move with their row, and grow under its new key'() {
    const form = start(list('o', order));
    const o = [
      { n: 'a', t: [{ v: '1' }, { v: '2' }] },
      { n: 'b', t: [] },
    ];
    same(deserialize(form, { o }, { rows: rows.resize }).unplaced, []);
    press(form, 'down', 0, 'o');
    press(form, 'add', 0, 'o[1][t]');
    press(form, 'up', 1, 'o[1][t]');
    same(text(form), 'o[0][n]=b&o[1][n]=a&o[1][t][0][v]=2&o[1][t][1][v]=1&o[1][t][2][v]=');
    same(
      [...form.querySelectorAll('input')].map(({ id }) => id),
      ['o_0_n', 'o_1_n', 'v-1-0', 'v-1-1', 'v-1-2'],
    );
  },

  'nested lists load in rows with no keys'() {
    const form = start(
      list('o', () => `<input name="o[][n]">${list('o[][t]', () => '<input name="o[][t][]">')}`),
    );
    const o = [
      { n: 'a', t: ['1'] },
      { n: 'b', t: ['2', '3'] },
    ];
    deserialize(form, { o }, { rows: rows.resize });
    same(serialize(form, { hash: true }), { o });
  },

  'table rows go beside their template, and a count follows'() {
    const form =
      start(`<fieldset name=r data-rows><input type=hidden name=n data-rows-count><template></template>
      <table><tbody><tr><th>Head</th></tr><tr data-row><td><input name="r[0]"></td></tr></tbody></table></fieldset>`);
    // The parser of happy-dom takes a template out of a table.
    const template = form.querySelector('tbody').appendChild(form.querySelector('template'));
    template.content.append(form.querySelector('[data-row]'));
    rows.resize('r', 2);
    same(
      [text(form), form.querySelector('tbody').querySelectorAll('tr').length],
      ['n=2&r[0]=&r[1]=', 3],
    );
  },

  async 'a list that comes later, or lies outside its form, works too'() {
    const outside = list('far', (key) => `<input form=f name="far[${key}]">`, [], 'form=f');
    const form = start(`<form id=f></form>${outside}`);
    form.innerHTML = invoice();
    await new Promise((resolve) => setTimeout(resolve));
    same(disabled(form, 'up'), [true, false]);
    press(form, 'add');
    press(form.parentNode, 'add', 0, 'far');
    same([linesOf(form).length, serialize(form, { hash: true }).far], [3, ['']]);
  },

  'a reset brings the first rows back'() {
    const form = start(invoice());
    const before = text(form);
    press(form, 'add');
    press(form, 'remove', 0);
    form.reset();
    same(text(form), before);
  },

  'a row that has no id in the data keeps none, and a reset brings the first ids back'() {
    const form = start(invoice());
    deserialize(form, { lines: [{ sku: 'New' }, { id: 7, sku: 'A' }] }, { rows: rows.resize });
    same(
      linesOf(form).map(({ id }) => id),
      ['', '7'],
    );
    form.reset();
    deserialize(form, { lines: [{ size: 'l' }, {}] });
    same(
      linesOf(form).map(({ id }) => id),
      ['7', '8'],
    );
  },

  async 'data that destroys a row hides it'() {
    const form = start(
      list(
        'r',
        (key) =>
          `<input name="r[${key}][x]"><input type=checkbox name="r[${key}][gone]" data-rows-destroy>`,
      ),
    );
    deserialize(form, { r: [{ gone: true }, { x: 'a' }] }, { rows: rows.resize });
    await Promise.resolve();
    same(
      rowsIn(form, 'r').map(({ hidden }) => hidden),
      [true, false],
    );
  },

  'rows beyond the maximum are reported'() {
    const form = start(invoice([], 'data-rows-max=1'));
    const { unplaced } = deserialize(
      form,
      { lines: [{ sku: 'a' }, { sku: 'b' }], other: [] },
      { rows: rows.resize },
    );
    same([linesOf(form), unplaced], [[{ sku: 'a' }], ['lines[1][sku]']]);
  },

  'mistakes are named'() {
    const form = start(invoice());
    same(
      [
        () => rows.resize('lines', 1e6),
        () => rows.resize('lines', -1),
        () => rows.add('line'),
        () => rows.remove(form),
        () => start(formset(() => '')),
      ].map(failureOf),
      [
        'too-large: "lines" would have 1000000 rows, and the most is 10000.',
        'TypeError: Expected a number of rows, but received -1.',
        'TypeError: Expected the name of a fieldset with data-rows and a template, but received the string "line".',
        `TypeError: Expected a row of this form, but received ${Object.prototype.toString.call(form).slice(8, -1)}.`,
        `TypeError: Expected the rows of the fieldset "links" to be named under it, but found "links-__prefix__-id". Mend the name, or pass the form's notation or preset.`,
      ],
    );
  },

  'a copy follows its row, with its values and inner rows, and no id'() {
    const row = (
      key,
      id = '',
    ) => `<input type=hidden name="o[${key}][id]" value="${id}">${order(key)}
      <select name="o[${key}][s]"><option>x<option>y</select><input type=checkbox name="o[${key}][c]"><button data-rows-copy></button>`;
    const form = start(list('o', row, [7, 8], 'data-rows-max=3'));
    const values = { n: 'a', t: [{ v: '1' }, { v: '2' }], s: 'y', c: 'on' };
    deserialize(form, { o: [values, {}] }, { rows: rows.resize });
    press(form, 'copy', 0, 'o');
    const { o } = serialize(form, { hash: true });
    same([o[1], o[2].id, document.activeElement.name], [{ id: '', ...values }, '8', 'o[1][n]']);
    same(
      [disabled(form, 'copy'), rows.copy(rowsIn(form, 'o')[0])],
      [[true, true, true], undefined],
    );
  },

  'data-rows names a list that has no name, a nested one too'() {
    const form = start(list('o', order).replace(/name=("[^"]*") data-rows/g, 'data-rows=$1'));
    same(serialize(form, { hash: true }), { o: [] });
    deserialize(
      form,
      {
        o: [
          { n: 'a', t: [] },
          { n: 'b', t: [{ v: '1' }] },
        ],
      },
      { rows: rows.resize },
    );
    rows.move(form.elements['o[1][n]'], 0);
    rows.add('o[0][t]');
    same(serialize(form, { hash: true }).o, [
      { n: 'b', t: [{ v: '1' }, { v: '' }] },
      { n: 'a', t: [] },
    ]);
  },

  "a radio with data-rows-index has its row's key"() {
    const form = start(
      list(
        'r',
        (key) => `<input name="r[${key}]"><input type=radio name=main data-rows-index>`,
        [1, 2],
      ),
    );
    const main = () => serialize(form, { hash: true }).main;
    rows.add('r').querySelector('[type=radio]').checked = true;
    same(main(), '2');
    press(form, 'up', 2, 'r');
    same(main(), '1');
    press(form, 'remove', 0, 'r');
    same(main(), '0');
  },

  async 'formwire:rows tells of any change of rows, by anyone'() {
    const form = start(invoice());
    const seen = [];
    form.addEventListener('formwire:rows', ({ detail: { action, row } }) =>
      seen.push(`${action} ${!!row}`),
    );
    const row = rows.add('lines');
    rows.move(rows.copy(row), 0);
    rows.remove(row);
    rows.resize('lines', 3);
    rows.resize('lines', 1);
    form.reset();
    rowsIn(form)[0].remove();
    await new Promise((resolve) => setTimeout(resolve));
    same(seen, [
      'add true',
      'copy true',
      'move true',
      'remove true',
      'set false',
      'set false',
      'set false',
    ]);
  },

  'stop ends it'() {
    const form = start(invoice());
    rows.stop();
    press(form, 'add');
    same(linesOf(form), SAVED);
  },
};
