// The rule of formwire/lite, on generated forms and data: what formwire gives, or a word that names it.
import fc from 'fast-check';
import * as full from '../../src/index.ts';
import * as lite from '../../src/lite/index.ts';
import { same } from './checks.js';
import { applyState, shapedForm, state, wildForm } from './generated-forms.js';
import { render } from './render.js';

const NAMES_FORMWIRE = /needs formwire,/;

const small = shapedForm('bracket').filter(
  (html) => !html.includes('name="f1') && !html.includes('[]['),
);
const markups = fc.oneof(
  { arbitrary: small, weight: 5 },
  shapedForm('bracket'),
  shapedForm('dot'),
  // Rails disables a hidden twin with its control.
  small.map((html) => html.replace(/ name="f0/g, ' disabled$&')),
  // happy-dom cannot tick a radio with a quote in its name.
  wildForm().filter((html) => !html.includes('radio" name="é')),
);

const READING = [
  {},
  {},
  { keyExtractors: { checkbox: (_, next) => `x${next()}`, select: () => null } },
  {
    inputReaders: {
      number: (_, next) => +next(),
      text: (_, next) => next().split(' ').filter(Boolean),
    },
  },
  {
    inputReaders: {
      default: ({ type }, next) => (type === 'search' ? undefined : type === 'tel' ? null : next()),
    },
  },
  {
    inputReaders: { checkbox: ({ checked }) => checked },
    keyAssignmentValidators: { checkbox: () => true },
  },
  {
    keyAssignmentValidators: {
      default: (_, key, value, next) => next() && value !== '' && !key.endsWith('1]'),
    },
  },
];

const WRITING = [
  {},
  {},
  { inputWriters: { default: (_, value, next) => next() } },
  {
    inputWriters: {
      text: (_, value, next) => next([value].flat().join('+')),
      checkbox: (_, value, next) => next(!value),
      default: (_, value, next) => next([value]),
    },
  },
  {
    inputWriters: {
      select: (_, value, next, { reject }) => reject('No.'),
      radio: (_, value, next) => next(value),
    },
  },
];

// prettier-ignore
const ODD = [
  null, undefined, '', ' ', true, false, 0, 1, '1', '0', 'on', 'yes', 'a', 'A', 'b ', 'zzz', 'x\r\ny', 2.5, '1,5', '1e3', 'token',
  '2030-01-15', '2030-01-15T08:30:15', '2030-01-15T08:30:00Z', '08:30:15', '#ABC', '#AABBCC', ' a@example.org', new Date(0),
  [], ['a'], ['a', 'a'], ['b', 'a'], ['', 'a'], ['a', 'zzz'], [null, 'b'], [['a']], {}, { 0: 'a' }, { x: 1 }, new Set(['a']),
];

/** Some data with a few of its values replaced by odd ones. */
function withOdd(data, numbers) {
  let at = 0;
  function visit(value, depth) {
    const number = numbers[at++ % numbers.length] + at;
    if (depth && number % 4 === 0) return ODD[(number >> 2) % ODD.length];
    if (Array.isArray(value)) return value.map((item) => visit(item, depth + 1));
    if (value?.constructor !== Object && !Object.hasOwn(Object(value), 'constructor')) return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, visit(item, depth + 1)]),
    );
  }
  return visit(data, 0);
}

const describe = (value) =>
  JSON.stringify(value instanceof FormData ? [...value] : value, (_, each) =>
    each instanceof File ? `file ${each.name} ${each.type}` : each,
  );

/** The result, or `undefined` for a refusal that names formwire. */
function unlessRefused(call) {
  try {
    return call();
  } catch (error) {
    if (!(error instanceof TypeError && NAMES_FORMWIRE.test(error.message))) throw error;
  }
}

const controlsOf = (form) => [
  ...Element.prototype.querySelectorAll.call(form, 'input,select,textarea'),
];
const heldBy = (control) => [
  control.name,
  control.options ? [...control.options].map(({ selected }) => selected) : control.value,
  control.checked,
];

/** Each gives how many of its runs were not refused. */
export function checkReading(numRuns, seed) {
  let taken = 0;
  const formats = fc.constantFrom('urlencoded', 'object', 'object', 'formdata');
  const property = fc.property(
    markups,
    state,
    formats,
    fc.constantFrom(...READING),
    (html, numbers, format, hooks) => {
      const form = render(html);
      applyState(form, numbers);
      const buttons = Element.prototype.querySelectorAll.call(
        form,
        'button,[type=submit],[type=image]',
      );
      const options = { ...hooks, format, submitter: buttons[numbers[0] % 3] };
      const result = unlessRefused(() => lite.serialize(form, options));
      if (result === undefined) return;
      taken++;
      same(describe(result), describe(full.serialize(form, options)));
    },
  );
  fc.assert(property, { numRuns, seed });
  return taken;
}

export function checkWriting(numRuns, seed) {
  let taken = 0;
  const kinds = fc.constantFrom('urlencoded', 'formdata', 'object', 'odd', 'odd', 'flat');
  const options = fc.tuple(fc.constantFrom('keep', 'clear', 'reset'), fc.constantFrom(...WRITING));
  const property = fc.property(
    markups,
    state,
    state,
    kinds,
    options,
    (html, from, to, kind, [missing, hooks]) => {
      function formIn(numbers) {
        const form = render(html);
        applyState(form, numbers, { files: false });
        return form;
      }
      let data;
      try {
        const format = { odd: 'object', flat: 'entries' }[kind] ?? kind;
        data = full.serialize(formIn(from), { format, typed: from[0] % 2 === 0 });
      } catch {
        // Its names make no object.
        return;
      }
      if (kind === 'flat') data = Object.fromEntries(data);
      if (kind === 'odd' || kind === 'flat') data = withOdd(data, to);

      const form = formIn(to);
      const before = controlsOf(form).map(heldBy);
      const report = unlessRefused(() => lite.deserialize(form, data, { ...hooks, missing }));
      const held = controlsOf(form).map(heldBy);
      if (!report) return same(held, before, 'after a refusal');
      const other = formIn(to);
      const expected = full.deserialize(other, data, { ...hooks, missing });
      const referred = report.rejected
        .filter(({ reason }) => NAMES_FORMWIRE.test(reason))
        .map(({ name }) => name);
      const rootOf = (name) => name.replace(/(\[\d*])+$/, '');
      const isOwn = (name) => !referred.some((each) => name.startsWith(rootOf(each)));
      if (!referred.length) taken++;
      const outcomeOf = (controls, { unplaced, rejected }) => [
        controls.filter(([name]) => isOwn(name)),
        unplaced.filter(isOwn).sort(),
        rejected
          .map(({ name }) => name)
          .filter(isOwn)
          .sort(),
      ];
      same(
        outcomeOf(held, report),
        outcomeOf(controlsOf(other).map(heldBy), expected),
        `for ${describe(data)}`,
      );
    },
  );
  fc.assert(property, { numRuns, seed });
  return taken;
}
