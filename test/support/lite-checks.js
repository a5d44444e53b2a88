// formwire/lite on forms as pages have them. Each check takes a function that renders markup and gives its form.
import * as full from '../../src/index.ts';
import { deserialize, serialize } from '../../src/lite/index.ts';
import { same } from './checks.js';
import { thrownBy } from './errors.js';
import { box, hidden, number, radio, select, text, ticked } from './markup.js';

const NEEDS = 'needs formwire, not formwire/lite';

const PROFILE = [
  hidden('token', 't'),
  text('user[name]', 'Ada L'),
  number('user[age]', 36),
  hidden('user[news]', 0) + box('user[news]', 1),
  ticked('days[]', 'mon') + box('days[]', 'tue'),
  radio('size', 's', 'checked') + radio('size', 'l'),
  select('land', ['uk', 'fr']),
  '<button name=do value=save></button>',
  text('lines[0][sku]', 'a') + text('lines[1][sku]', 'b'),
  '<textarea name=note>x\ny</textarea>',
  `<fieldset disabled>${text('off', 1)}</fieldset>`,
].join('');

const EDITED = {
  token: 't',
  user: { name: 'Grace', age: '45', news: '1' },
  days: ['tue'],
  size: 'l',
  land: 'fr',
  lines: [{ sku: 'c' }, { sku: '' }],
  note: 'é\nz',
};

/** Markup, options, and what the error names. */
const REFUSED = {
  'an option of formwire': [text('a'), { typed: true }, 'typed'],
  'another format': [text('a'), { format: 'entries' }, 'entries'],
  dirname: [text('a', '', 'dirname=d'), {}, 'The field "a"'],
  'a value type': [text('a', '', 'data-value-type=json'), {}, 'The field "a"'],
  'rows with no keys': [box('r[][ok]'), { format: 'object' }, 'The field "r[][ok]"'],
  'an unsafe name': [text('a[__proto__][b]'), { format: 'object' }, 'The field "a[__proto__][b]"'],
  'a value beside a group': [text('a', 1) + text('a[b]'), { format: 'object' }, 'The field "a"'],
  'a hook for a custom tag': [text('a'), { inputReaders: { 'x-y': () => 1 } }, 'x-y'],
};

/** Markup, and a value for `a` that only formwire can write, or that nothing can. */
const REPORTED = {
  'a timestamp for a date': ['<input type=date name=a value=2029-01-01>', '2030-01-15T08:30:00Z'],
  'an option that is not there': [select('a', ['x', 'y']), 'z'],
  '1 for a box': [box('a'), 1],
  'a decimal comma for a number': [number('a', 2), '1,5'],
  'an object for text': [text('a', 'x'), new Date(0)],
  'too many values': [text('a') + text('a'), ['1', '2', '3']],
};

const each = (table, words, check) =>
  Object.fromEntries(
    Object.entries(table).map(([name, row]) => [
      `${name} ${words}`,
      (render) => check(render(row[0]), ...row.slice(1)),
    ]),
  );

export const LITE_CHECKS = {
  'text has the submitter in its place'(render) {
    const form = render(PROFILE);
    same(
      decodeURIComponent(serialize(form, { submitter: form.querySelector('button') })),
      'token=t&user[name]=Ada+L&user[age]=36&user[news]=0&days[]=mon&size=s&land=uk&do=save&lines[0][sku]=a&lines[1][sku]=b&note=x\r\ny',
    );
  },

  'each format goes to another form whole'(render) {
    for (const format of ['object', 'urlencoded', 'formdata']) {
      const first = render(PROFILE);
      same(deserialize(first, { ...EDITED, pet: 'cat' }), { unplaced: ['pet'], rejected: [] });
      const data = serialize(first, { format });
      const second = render(PROFILE);
      same(deserialize(second, data, { missing: 'clear' }), { unplaced: [], rejected: [] });
      same(serialize(second, { format: 'object' }), EDITED, format);
      same(full.serialize(second, { format: 'object' }), EDITED, format);
    }
  },

  'the four kinds of hook'(render) {
    const form = render(number('', 1, 'id=qty') + text('blank') + text('tags'));
    const inputWriters = { text: (_, value, next) => next(value.join()) };
    deserialize(form, { tags: ['a', 'b'] }, { inputWriters });
    const data = serialize(form, {
      format: 'object',
      keyExtractors: { default: (control, next) => next() || control.id },
      inputReaders: { number: (_, next) => +next() },
      keyAssignmentValidators: { text: (_, __, value) => value !== '' },
    });
    same(data, { qty: 1, tags: 'a,b' });
  },

  'disabled controls as Rails renders them are written, and not sent'(render) {
    const form = render(
      hidden('a', 0, 'disabled') + box('a', 1, 'disabled') + select('b', ['x', 'y'], 'disabled'),
    );
    same(deserialize(form, { a: true, b: 'y' }), { unplaced: [], rejected: [] });
    const { checked } = form.querySelector('[type=checkbox]');
    same([checked, form.lastChild.value, serialize(form, { format: 'object' })], [true, 'y', {}]);
  },

  'a select is read anew after each kind of change'(render) {
    const form = render(select('a', ['x', 'y', 'z']) + select('b', ['x', 'y'], 'multiple'));
    const [one, many] = form.children;
    for (const [change, text] of [
      [() => {}, 'a=x'],
      [() => (one.value = 'y'), 'a=y'],
      [() => (one.selectedIndex = 2), 'a=z'],
      [() => (many.options[1].selected = true), 'a=z&b=y'],
      [() => deserialize(form, { a: 'x', b: ['x'] }), 'a=x&b=x'],
    ]) {
      change();
      same(serialize(form), text);
    }
    form.reset();
    same(serialize(form), full.serialize(form));
  },

  'a fieldset around the form disables it'(render) {
    const form = render(text('a', 1));
    const fieldset = Object.assign(form.ownerDocument.createElement('fieldset'), {
      disabled: true,
    });
    form.before(fieldset);
    fieldset.append(form);
    same([serialize(form), full.serialize(form)], ['', '']);
  },

  'a formdata listener that takes the entries is refused'(render) {
    const form = render(text('a'));
    form.addEventListener('formdata', ({ formData }) => formData.append('b', '1'));
    same(thrownBy(() => serialize(form)).message, `formdata ${NEEDS}`);
  },

  ...each(REFUSED, 'is refused', (form, options, what) => {
    const { name, message } = thrownBy(() => serialize(form, options));
    same([name, message], ['TypeError', `${what} ${NEEDS}`]);
  }),

  ...each(REPORTED, 'is reported, and changes nothing', (form, value) => {
    const before = serialize(form);
    same(deserialize(form, { a: value }).rejected, [{ name: 'a', value, reason: NEEDS }]);
    same(serialize(form), before);
  }),
};
