import { hookFor } from '../form/settings/hooks.ts';
import type { DeserializeOptions } from '../form/settings/writing.ts';
import type { DeserializeReport } from '../form/write/apply/report.ts';
import { fieldsOf, isCheckable, isEnabled, listOf, type Field } from './controls.ts';
import { groupsOf, keyOf } from './groups.ts';
import { checkOptions, NEEDS, refuse } from './refusals.ts';
import { fits, textsOf, writeControl } from './write.ts';

/** Options of {@link deserialize}. They mean what they do in `formwire`. */
export type LiteDeserializeOptions = Pick<DeserializeOptions, 'missing' | 'inputWriters'>;

/** What {@link deserialize} could not write. */
export type LiteReport = Pick<DeserializeReport, 'unplaced' | 'rejected'>;

const MAX_VALUES = 250_000;

const isPlain = (value: unknown): value is Record<string, unknown> =>
  Object(value) === value && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? {});

/** What a reset would give a control. */
function defaultOf({ control, type }: Field): unknown {
  if (type !== 'select') return isCheckable(type) ? control.defaultChecked : control.defaultValue;
  const marked = [...control.options].flatMap((option) =>
    option.hasAttribute('selected') ? option.value : [],
  );
  return control.multiple ? marked : (marked.pop() ?? [...control.options].find(isEnabled)?.value);
}

/**
 * Writes data into a plain form. It writes what `formwire` would, or has the value in `rejected`.
 *
 * @param data An object, url-encoded text, `URLSearchParams` or `FormData`.
 * @throws `TypeError`, which names `formwire`, for a form, data or an option that needs that.
 * @example
 * const { unplaced, rejected } = deserialize(form, { user: { name: 'Ada' } });
 */
export function deserialize(
  form: HTMLFormElement,
  data: object | string,
  { missing = 'keep', inputWriters, ...rest }: LiteDeserializeOptions = {},
): LiteReport {
  checkOptions(rest, inputWriters);
  const fields = fieldsOf(form);
  const groups = groupsOf(fields);
  const given = new Map<string, unknown[]>();
  const unplaced = new Set<string>();
  const rejected: LiteReport['rejected'] = [];
  if (!['keep', 'clear', 'reset'].includes(missing)) refuse(missing);

  const reject = (name: string, value: unknown, reason = NEEDS): unknown =>
    rejected.push({ name, value, reason });

  const isParent = (name: string): boolean =>
    fields.some((field) => field.name.startsWith(`${name}[`));

  function take(name: string, value: unknown, depth = 0): void {
    const key = keyOf(name);
    if (value === undefined) return;
    const isAmbiguous = groups.has(key) && isPlain(value) && isParent(name);
    if (isAmbiguous || depth > 31 || name.includes('__proto__')) refuse(`The field "${name}"`);
    if (groups.has(key)) {
      if (!given.get(key)?.push(value)) given.set(key, [value]);
    } else if (isPlain(value) || Array.isArray(value)) {
      for (const step in value as object) take(`${name}[${step}]`, value[step as never], depth + 1);
    } else if (
      // `formwire` finds a place for `a[0]` among controls named `a[]`, and for `a: null` in `a[b]`.
      groups.has(name.replace(/\[\d+]$/, '')) ||
      (typeof value === 'object' && isParent(name))
    ) {
      reject(name, value);
    } else unplaced.add(name);
  }

  /** `planned` is what the built-in writer gets, unless an input writer passes on something else. */
  function write(field: Field, value: unknown, planned = value): unknown {
    const { control, name, type } = field;
    const next = (own = value): unknown =>
      writeControl(field, own === value ? planned : own) || reject(name, own);
    const hook = hookFor(inputWriters, type);
    return hook
      ? hook(control, value, next, {
          events: false,
          timeZone: 'local',
          reject: (reason: string) => reject(name, value, reason),
        })
      : next();
  }

  if (isPlain(data)) for (const name in data) take(name, data[name]);
  else {
    // A URL and JSON are no url-encoded text.
    const isText = typeof data === 'string';
    if (isText ? /^[^=]*[{/]/.test(data) : !(data as FormData).append) refuse('This data');
    // Text is cut just past the limit, as its entries take many times its memory.
    const entries = isText
      ? new URLSearchParams(
          data
            .split(/&+/, MAX_VALUES + 2)
            .join('&')
            .replace(/%0D%0A/g, '%0A'),
        )
      : (data as FormData);
    let count = 0;
    for (const [name, value] of entries) {
      if (++count > MAX_VALUES) refuse('This data');
      take(name, value);
    }
  }

  groups.forEach(({ members, twin, isList }, key) => {
    const values = given.get(key);
    if (!values) {
      for (const field of members) {
        if (missing === 'keep' || field.type === 'hidden') continue;
        if (missing === 'reset') write(field, defaultOf(field));
        else write(field, null, field.type === 'select' ? [] : null);
      }
      return;
    }
    const field = members[0]!;
    const { control, type } = field;
    const value = values.length > 1 ? values.flat() : values[0];
    const isLone = !members[1] && (type === 'select' || (!isList && type !== 'radio'));
    if (isLone && !twin) return write(field, value);

    // What the hidden input sends is for no control.
    const texts = textsOf(value).filter((text) => text !== twin?.control.value);
    const choices = [...(control.options ?? members.map((field) => field.control))];
    if (twin && (inputWriters ?? choices.some((each) => each.value === twin.control.value))) {
      return reject(key, value);
    }
    if (isLone) return write(field, value, value === !!value ? value : texts);
    const hasRoom = texts.length <= (type === 'radio' ? 1 : members.length);
    if (
      !hasRoom ||
      (isCheckable(type)
        ? !fits(texts, choices)
        : type === 'select' || members.some((field) => field.disabled))
    ) {
      return reject(key, value);
    }
    members.forEach((field, at) =>
      isCheckable(type)
        ? write(field, value, texts.includes(field.control.value))
        : write(field, listOf(value)[at] ?? null, texts[at] ?? null),
    );
  });
  return { unplaced: [...unplaced], rejected };
}
