import * as syphon from 'dom-form-serializer';
import FormDataJson from 'form-data-json-convert';
import formSerialize from 'form-serialize';
import formSerializeImproved from 'form-serialize-improved';
import jQuery from 'jquery';
import 'jquery-serializejson';
import * as picoquery from 'picoquery';
import qs from 'qs';
import { deserialize, serialize, toObject } from '../../dist/index.js';
import * as lite from '../../dist/lite/index.js';

const countValues = (data) =>
  data && typeof data === 'object'
    ? Object.values(data).reduce((sum, item) => sum + countValues(item), 0)
    : 1;

// Engines join strings lazily. Reading one makes every library pay for that, as sending it would.
const joined = (text) => (text.charCodeAt(1), text);

const entryCount = (form) => [...new FormData(form)].length;
const hasEveryEntry = (result, { form }) => countValues(result) >= entryCount(form);

/** The least that filling the order form takes: one assignment a control, and no look at names. */
function setInOrder(form, data) {
  const controls = form.elements;
  let at = 0;
  for (const line of Object.values(Object.values(data)[0].lines)) {
    for (const value of Object.values(line)) {
      controls[at++][typeof value === 'boolean' ? 'checked' : 'value'] = value;
    }
  }
}

/** Each task's libraries, what to do before a call and outside its time, and a check of its result. */
export const TASKS = {
  'to text': {
    isFull: (result, { form }) => result.split('&').length === entryCount(form),
    libraries: {
      formwire: ({ form }) => joined(serialize(form)),
      'formwire/lite': ({ form }) => joined(lite.serialize(form)),
      'form-serialize': ({ form }) => joined(formSerialize(form)),
      'form-serialize-improved': ({ form }) => joined(formSerializeImproved(form)),
      jQuery: ({ form }) => joined(jQuery(form).serialize()),
    },
  },
  'to object': {
    isFull: hasEveryEntry,
    libraries: {
      formwire: ({ form }) => serialize(form, { hash: true }),
      'formwire/lite': ({ form }) => lite.serialize(form, { format: 'object' }),
      'form-serialize': ({ form }) => formSerialize(form, { hash: true }),
      'form-serialize-improved': ({ form }) => formSerializeImproved(form, { hash: true }),
      'dom-form-serializer': ({ form }) => syphon.serialize(form),
      'form-data-json': ({ form }) => FormDataJson.toJson(form),
      serializeJSON: ({ form }) => jQuery(form).serializeJSON(),
      'flat floor': ({ form }) => Object.fromEntries(new FormData(form)),
    },
  },
  fill: {
    prepare(subject) {
      subject.next = () => subject.data[(subject.turn = +!subject.turn)];
    },
    // Selects are left out: dom-form-serializer marks options, and never takes a mark away.
    isFull(_, { form, data, turn }) {
      const held = new Set(
        [...form.elements].map((control) =>
          control.type === 'checkbox' && !control.checked ? '' : control.value,
        ),
      );
      return JSON.stringify(data[turn])
        .match(/(?<=")(SKU-|[^"]*#)[^"]*/g)
        .every((value) => held.has(value));
    },
    libraries: {
      formwire: ({ form, next }) => deserialize(form, next(), { missing: 'clear' }),
      'formwire/lite': ({ form, next }) => lite.deserialize(form, next(), { missing: 'clear' }),
      'dom-form-serializer': ({ form, next }) => syphon.deserialize(form, next()),
      'form-data-json': ({ form, next }) => FormDataJson.fromJson(form, next()),
      'setters floor': ({ form, next }) => setInOrder(form, next()),
    },
  },
  toObject: {
    prepare: (subject) => (subject.text = `${new URLSearchParams(new FormData(subject.form))}`),
    isFull: hasEveryEntry,
    libraries: {
      formwire: ({ text }) => toObject(text),
      picoquery: ({ text }) => picoquery.parse(text, { nestingSyntax: 'index' }),
      qs: ({ text }) => qs.parse(text, { parameterLimit: Infinity, arrayLimit: Infinity }),
    },
  },
};
