// Generated schemas, each with a value and a form that holds that value.
import fc from 'fast-check';

const escape = (text) => `${text}`.replace(/[&"<]/g, (mark) => `&#${mark.charCodeAt(0)};`);
const input = (type, name, value, rest = '') =>
  `<input type=${type} name="${name}" value="${escape(value)}" ${rest}>`;

const words = fc.oneof(
  fc.constantFrom('00123', 'true', 'on', '0x10', '2030-01-15', 'null', ' a\nb ', 'é&=+%😀"<'),
  fc.string({ minLength: 1 }),
);

/** For each type of control: its values, and its markup for one of them or for a blank. */
const CONTROLS = {
  text: [words, (name, value = '') => `<textarea name="${name}">\n${escape(value)}</textarea>`],
  number: [
    fc.oneof(
      fc.maxSafeInteger(),
      fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((n) => n + 0),
    ),
    (name, value = '') => input('number', name, value, 'step=any'),
  ],
  bigint: [fc.bigInt(), (name, value = '') => input('text', name, value)],
  date: [
    fc.date({ min: new Date('1900-01-01'), max: new Date('2200-01-01'), noInvalidDate: true }),
    (name, value) =>
      input('datetime-local', name, value?.toISOString().slice(0, -1) ?? '', 'step=any'),
  ],
  size: [
    fc.constantFrom(1, 2),
    (name, value) =>
      [1, 2].map((n) => input('radio', name, n, n === value ? 'checked' : '')).join(''),
  ],
};

const control = fc.record({ kind: fc.constantFrom(...Object.keys(CONTROLS)) });
const kind = (name, fields) => fc.record({ kind: fc.constant(name), ...fields });

const { object } = fc.letrec((tie) => ({
  object: kind('object', {
    fields: fc.dictionary(fc.constantFrom('a', 'b', 'c', 'd'), tie('field'), { minKeys: 1 }),
  }),
  field: fc.oneof(
    { maxDepth: 2 },
    control,
    kind('optional', { of: control }),
    kind('nullable', { of: control }),
    kind('boolean', { hasTwin: fc.boolean() }),
    kind('choices', { suffix: fc.constantFrom('', '[]'), hasFallback: fc.boolean() }),
    kind('tuple', { of: fc.tuple(control, kind('boolean')) }),
    kind('record', { of: control }),
    kind('rows', { of: tie('object'), isDeclared: fc.boolean() }),
    kind('tagged', { of: fc.tuple(tie('object'), tie('object')) }),
    tie('object'),
  ),
}));

const mapValues = (record, map) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));

/** The schema for a description, in one of the `LIBRARIES`. */
export function schemaOf(spec, s, extra = {}) {
  const { kind, of } = spec;
  if (kind === 'size') return s.oneOf(1, 2);
  if (kind === 'choices') return s.list(s.number);
  if (kind === 'rows') return s.list(schemaOf(of, s, { id: s.number }));
  if (kind === 'tuple') return s.tuple(...of.map((each) => schemaOf(each, s)));
  if (kind === 'tagged') {
    return s.tagged('tag', ...of.map((each, at) => schemaOf(each, s, { tag: s.oneOf(at) })));
  }
  if (kind === 'object') {
    return s.object({ ...extra, ...mapValues(spec.fields, (field) => schemaOf(field, s)) });
  }
  return of ? s[kind](schemaOf(of, s)) : s[kind];
}

const filling = (value, html) => ({ value, html });
const joined = (parts) =>
  Object.values(parts)
    .map(({ html }) => html)
    .join('');
const valuesOf = (parts) => mapValues(parts, ({ value }) => value);

/** An object with one more field, in a hidden input. */
const withHidden = (spec, name, key, value) =>
  fillingOf(spec, name).map((inner) =>
    filling(
      { ...inner.value, [key]: value },
      input('hidden', `${name}[${key}]`, value) + inner.html,
    ),
  );

/** Values for a description, each with the controls that hold it. */
function fillingOf(spec, name) {
  const { kind, of } = spec;
  const at = (key) => (name ? `${name}[${key}]` : key);
  const byKey = (specs) => fc.record(mapValues(specs, (each, key) => fillingOf(each, at(key))));
  const asObject = (parts) => filling(valuesOf(parts), joined(parts));
  const asList = (parts) => filling(Object.values(valuesOf(parts)), joined(parts));
  switch (kind) {
    case 'optional':
    case 'nullable': {
      const blank = filling(kind === 'nullable' ? null : undefined, CONTROLS[of.kind][1](name));
      return fc.oneof(fc.constant(blank), fillingOf(of, name));
    }
    case 'boolean': {
      const twin = spec.hasTwin ? input('hidden', name, 0) : '';
      return fc
        .boolean()
        .map((on) => filling(on, twin + input('checkbox', name, 1, on ? 'checked' : '')));
    }
    case 'choices':
      return fc.subarray([1, 2, 3]).map((ticked) => {
        const full = name + spec.suffix;
        const boxes = [1, 2, 3].map((n) =>
          input('checkbox', full, n, ticked.includes(n) ? 'checked' : ''),
        );
        return filling(
          ticked,
          (spec.hasFallback ? input('hidden', full, '') : '') + boxes.join(''),
        );
      });
    case 'object':
      return byKey(spec.fields).map(asObject);
    case 'tuple':
      return byKey(of).map(asList);
    case 'record':
      return fc
        .subarray(['0', '1', 'x'])
        .chain((keys) => byKey(Object.fromEntries(keys.map((key) => [key, of]))).map(asObject));
    case 'tagged':
      return fc.nat(1).chain((tag) => withHidden(of[tag], name, 'tag', tag));
    case 'rows':
      return fc
        .uniqueArray(fc.constantFrom(0, 1, 2, 7, 1700000000000), { maxLength: 3 })
        .map((keys) => (spec.isDeclared ? keys : keys.toSorted((a, b) => a - b)))
        .chain((keys) => fc.tuple(...keys.map((key) => withHidden(of, at(key), 'id', key))))
        .map(asList)
        .map(({ value, html }) =>
          filling(
            value,
            spec.isDeclared ? `<fieldset name="${name}" data-rows>${html}</fieldset>` : html,
          ),
        );
    default:
      return CONTROLS[kind][0].map((value) => filling(value, CONTROLS[kind][1](name, value)));
  }
}

/** `{ library, spec, value, html }` */
export const filledForm = fc
  .tuple(fc.constantFrom('zod', 'valibot', 'arktype', 'effect'), object)
  .chain(([library, spec]) => fillingOf(spec, '').map((each) => ({ library, spec, ...each })));
