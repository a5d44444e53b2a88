// Each mistake here is another one, since a mistake is warned of only once.
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { connect } from '../../src/development/connect.ts';
import { guard } from '../../src/development/guard.ts';
import { Restful } from '../../src/development/http.ts';
import * as core from '../../src/development/index.ts';
import { FormDataEncoder } from '../../src/development/multipart.ts';
import { editRows } from '../../src/development/rows.ts';
import { formSchema } from '../../src/development/schema.ts';
import { persist, syncUrl, track } from '../../src/development/state.ts';
import { enhance, handleSubmit, showErrors, submit } from '../../src/development/submit.ts';
import * as production from '../../src/index.ts';
import * as presets from '../../src/presets/index.ts';

const { serialize, deserialize, fill, toObject } = core;

let warn;
beforeEach(() => void (warn = vi.spyOn(console, 'warn').mockImplementation(() => {})));
afterEach(() => warn.mockRestore());
const warnings = () => warn.mock.calls.map(([message]) => message.replace(/^formwire: /, ''));

function formOf(html, attributes = 'method=post') {
  const box = document.body.appendChild(document.createElement('div'));
  box.innerHTML = `<form ${attributes}>${html}</form>`;
  onTestFinished(() => box.remove());
  return box.firstChild;
}

const list = (attributes, row = '', rest = '') => `<fieldset data-rows=lines ${attributes}>
  <template><div data-row><input name="lines[0][qty]">${row}</div></template>${rest}</fieldset>`;
const fetch = async () => new Response();
// happy-dom's own does not say what it is.
class StandardFormData extends FormData {
  get [Symbol.toStringTag]() {
    return 'FormData';
  }
}
const noop = () => {};

describe('an option that no function has', () => {
  // prettier-ignore
  test.each([
    ['serialize', 'formt', 'format', (form, options) => serialize(form, options)],
    ['deserialize', 'event', 'events', (form, options) => deserialize(form, {}, options)],
    ['fill', 'timezone', 'timeZone', (form, options) => fill(form, {}, options)],
    ['toObject', 'maxValue', 'maxValues', (_, options) => toObject('', options)],
    ['toFormData', 'array', 'arrays', (_, options) => core.toFormData({}, options)],
    ['toUrlEncoded', 'stict', 'strict', (_, options) => core.toUrlEncoded({}, options)],
    ['diff', 'max_depth', 'maxDepth', (_, options) => core.diff({}, {}, options)],
    ['guard', 'errorSelecter', 'errorSelector', (form, options) => guard(form, options).stop()],
    ['enhance', 'onSucess', 'onSuccess', (form, options) => enhance(form, options)()],
    ['handleSubmit', 'shema', 'schema', (form, options) => handleSubmit(form, noop, options)()],
    ['showErrors', 'focsu', 'focus', (form, options) => showErrors(form, {}, options)],
    ['submit', 'header', 'headers', (form, options) => submit(form, { ...options, fetch })],
    ['editRows', 'countField', 'countFields', (form, options) => editRows(form, options).stop()],
    ['track', 'onchange', 'onChange', (form, options) => track(form, options).stop()],
    ['persist', 'maxage', 'maxAge', (form, options) => persist(form, options).stop()],
    ['syncUrl', 'reset', 'resets', (form, options) => syncUrl(form, options).stop()],
    ['connect', 'drafts', 'draft', (form, options) => connect(form, options).stop()],
    ['Restful', 'rot', 'root', (_, options) => new Restful(options)],
    ['FormDataEncoder', 'enableAdditionalHeader', 'enableAdditionalHeaders', (_, options) => new FormDataEncoder(new StandardFormData(), options)],
    ['formSchema', 'notaton', 'notation', (_, options) => formSchema({ '~standard': { version: 1, validate: noop } }, { ...options, jsonSchema: {} })],
  ])('%s: %s', async (caller, wrong, right, call) => {
    const form = formOf('<input name=a>');
    await call(form, { [wrong]: true });
    await call(form, { [wrong]: true });
    expect(warnings()).toEqual([`${caller} has no option "${wrong}". Did you mean "${right}"?`]);
  });

  test('is found in nested options, and with no name near it', () => {
    const messages = { netwrok: '', offline: '', leave: '', notice: { restor: '' } };
    connect(formOf(''), { somersault: true, draft: { restor: 'ask' }, messages }).stop();
    expect(warnings()).toEqual([
      'connect has no option "somersault". Remove it, or look it up in docs/reference.md.',
      'connect has no option "draft.restor". Did you mean "restore"?',
      'connect has no option "messages.netwrok". Did you mean "network"?',
      'connect has no option "messages.offline". Use one of: failed, http, leave, network, notice, timeout.',
      'connect has no option "messages.notice.restor". Did you mean "restore"?',
    ]);
  });
});

// prettier-ignore
test.each([
  [list('', '', '<button data-row-add></button>'), 'There is no mark data-row-add. Did you mean data-rows-add?'],
  [list('', '<button data-rows-remvoe></button>'), 'There is no mark data-rows-remvoe. Did you mean data-rows-remove?'],
  [list('', '<button data-rows-delete></button>'), 'There is no mark data-rows-delete. Use one of: data-rows-add, data-rows-copy,'],
  [list('', '<input type=hidden data-row-position>'), 'Did you mean data-rows-position?'],
  [list('data-row-min=1'), 'There is no mark data-row-min. Did you mean data-rows-min?'],
  [list('data-rows-max=one'), 'data-rows-max="one" is no count of rows. Write a whole number, such as data-rows-max="1".'],
  [list('data-rows-min=-1'), 'data-rows-min="-1" is no count of rows.'],
  [list('', '', '<button data-rows-add data-rows-max=3></button>'), 'data-rows-max="3" works only on the fieldset[data-rows].'],
  [`${list('')}<button data-rows-add></button>`, 'data-rows-add works only inside a fieldset[data-rows].'],
  ['<div data-rows=lines><button data-rows-add></button></div>', 'data-rows="lines" works only on a fieldset.'],
  ['<fieldset data-rows></fieldset>', 'data-rows names no list.'],
  ['<button data-draft-restor></button>', 'Did you mean data-draft-restore?'],
  ['<input name=a data-valuetype=number>', 'Did you mean data-value-type?'],
  ['<input name=a data-value-type=nubmer disabled>', 'data-value-type="nubmer" is no type. Did you mean "number"?'],
  ['<input name=a data-persist=never>', 'data-persist="never" does nothing. Write "off"'],
  ['<input name=a data-presist=off>', 'Did you mean data-persist?'],
  ['<input name=a><p data-errors-for=a></p>', 'Did you mean data-error-for?'],
  ['<input name=email><p data-error-for=emial></p>', 'data-error-for="emial" fits no field. Did you mean "email"?'],
  ['<input name="user[email]"><p data-error-for=email></p>', 'data-error-for="email" fits no field. Give it the name of a control'],
  [list('', '<p data-error-for="lines[0][qyt]"></p>'), 'Did you mean "lines[0][qty]"?'],
  ['<input name="r[0][a]"><p data-error-for="r[0][b]"></p><p data-error-for="r[1][b]"></p>', '"r[0][b]" fits no field.'],
  ['<input name=cv type=file>', `The file input "cv" will send only its file's name. Give the form method="post" and enctype="multipart/form-data".`],
])('markup %#: one warning, with its element', (html, message) => {
  const form = formOf(html);
  connect(form).stop();
  connect(form).stop();
  expect(warnings()).toEqual([expect.stringContaining(message)]);
  expect(warn.mock.calls[0][1]).toBeInstanceOf(Element);
});

test('controls that hide the form’s properties, or are outside it, hide no mistake', () => {
  const form = formOf(
    '<input name=matches><input name=elements><input name=getAttributeNames>',
    'id=outer data-formwire="draft wran"',
  );
  form.insertAdjacentHTML('afterend', '<input form=outer name=a data-value-type=int>');
  serialize(form);
  expect(warnings()).toEqual([
    'data-formwire="draft wran" has the unknown word "wran". Did you mean "warn"?',
    'data-value-type="int" is no type. Use one of: boolean, date, json, number, string.',
  ]);
});

describe('no false alarm', () => {
  // prettier-ignore
  test.each([
    ['every mark', list('data-rows-min=1 data-rows-max=5', `<input type=hidden data-rows-position><input type=radio data-rows-index>
      <input type=hidden data-rows-destroy><button data-rows-up></button><button data-rows-down></button><button data-rows-copy=true></button>
      <button data-rows-remove></button><p data-error-for="lines[0][qty]"></p>`, '<input type=hidden data-rows-count><button data-rows-add></button>')
      + '<input name=a data-persist=on data-value-type=string><input name=b data-persist=OFF><button data-draft-restore></button><button data-draft-discard></button>'],
    ['a page’s own attributes', `${list('data-rows-per-page=10', '<b data-row-index=3 data-row-id=7 data-row-count=2 data-raw data-now></b><button data-row-toggle></button>')}
      <textarea name=t data-rows=5 data-rows-max=9 data-error=x data-error-id=y data-value=1 data-persisted data-draft-id=2 data-state=open></textarea><i data-row=2 data-value-type=money></i>`],
    ['slots of containers, lists and the form', `<input name="a[b][c]"><input name="tags[]">${list('')}
      ${['', 'a', 'a[b]', 'tags', 'tags[]', 'tags[2]', 'lines', 'lines[4]', 'lines[4][qty]'].map((name) => `<p data-error-for="${name}"></p>`).join('')}`],
    ['a slot of an element that is not yet defined', '<x-late name=late></x-late><p data-error-for=late></p>'],
    ['a slot in another notation', '<input name="d[e]"><p data-error-for=d.e></p>', { notation: 'dot' }],
    ['a slot of a key that a hook gives', '<input id=k><p data-error-for=k></p>', { keyExtractors: { default: ({ id }) => id } }],
    ['a file with an enctype', '<input name=f type=file>', {}, 'method=post enctype=multipart/form-data'],
    ['a file with a button’s enctype', '<input name=f type=file><button formenctype=multipart/form-data></button>'],
    ['files that are not sent', '<input type=file><input name=f type=file disabled><input name=g type=file>', { exclude: ['g'] }],
    ['a file that the page sends', '<input name=f type=file>', { send: noop }],
    ['what a runtime adds to fetch', '', { next: {}, duplex: 'half' }],
  ])('for %s', (_, html, options, attributes) => {
    connect(formOf(html, attributes), options).stop();
    expect(warnings()).toEqual([]);
  });

  test.each(Object.keys(presets).filter((name) => name !== 'combine'))('for %s', (name) => {
    const made = { forChoices: presets.forChoices(), forLibrary: presets.forLibrary(() => noop) };
    const preset = made[name] ?? presets[name];
    const form = formOf('<input name=a><p data-error-for=a></p>');
    expect(Object.keys(preset)).not.toEqual([]);
    serialize(form, preset);
    toObject('', preset);
    connect(form, preset).stop();
    expect(warnings()).toEqual([]);
  });

  test('for another library’s data-persist, where formwire keeps nothing', () => {
    enhance(formOf('', 'data-persist=garlic'))();
    expect(warnings()).toEqual([]);
  });
});

test('a call gives what it gives in production', () => {
  const form = formOf('<input name=a value=1>');
  expect(serialize([...form.elements].values())).toBe('a=1');
  expect([form].map(serialize)).toEqual(['a=1']);
  expect(() => serialize(null)).toThrow('Expected a form, an element or a list of controls');
  expect(core.FormwireError).toBe(production.FormwireError);
  expect([new Restful(), Restful()]).toEqual([expect.any(Restful), expect.any(Restful)]);
  expect(warnings()).toEqual([]);
});

test('guard warns of an option that it does not use, and of its marks', () => {
  const form = formOf('<input name=pin data-persist=nope>', 'data-formwire=gaurd');
  guard(form, { validateOn: 'blur' }).stop();
  expect(warnings()).toEqual([
    expect.stringMatching(/unknown word "gaurd".*"guard"/),
    expect.stringContaining('data-persist="nope" does nothing'),
    expect.stringContaining('guard does not use the option "validateOn"'),
  ]);
});
