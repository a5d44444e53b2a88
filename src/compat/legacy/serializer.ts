import { wellFormed } from '../../data/url-encoding.ts';
import type { Field } from '../../form/controls/field.ts';
import { isForm } from '../../form/dom.ts';
import type { Root } from '../../form/walk/find-controls.ts';
import { walk } from '../../form/walk/walk.ts';
import { hashSerializer } from './hash.ts';

/** The options of form-serialize. An options object implies `hash`. */
export interface LegacyOptions {
  hash?: boolean;
  disabled?: boolean;
  empty?: boolean;
  /** Folded over the entries from `''`, or `{}` with `hash`. */
  serializer?(
    this: void,
    result: Record<string, unknown> | string,
    key: string,
    value: unknown,
  ): unknown;
}

/** The signatures of form-serialize. */
export interface LegacySerialize<Options> {
  (form: object | null | undefined, options?: false | (Options & { hash: false })): string;
  (form: object | null | undefined, options: true | Options): Record<string, unknown>;
}

/** A built-in control, which has these properties where its type has a use for them. */
type LegacyField = Field & {
  control: { value: string; disabled: boolean; checked?: boolean; indeterminate?: boolean };
};

type Entry = [key: string, value: unknown];

/** Unlike a browser, it leaves `!'()~` and a lone CR as they are, and has `%20` in names. */
function textSerializer(text: string, key: string, value: unknown): string {
  const encoded =
    typeof value === 'string'
      ? encodeURIComponent(wellFormed(value).replace(/\r?\n/g, '\r\n')).replace(/%20/g, '+')
      : String(value);
  return `${text}${text && '&'}${encodeURIComponent(key)}=${encoded}`;
}

/** It knows no files, custom elements or disabled fieldsets, and no root without `elements`. */
function legacyFields(form: object | null | undefined, disabled?: boolean): LegacyField[] {
  const root =
    form && isForm(form) ? form : Array.from((form as HTMLFormElement | null)?.elements ?? []);
  return (walk(root as Root, { customTags: [], disabled: true }) as LegacyField[]).filter(
    ({ control, kind, custom }) =>
      !custom && kind !== 'file' && kind !== 'list' && (disabled || !control.disabled),
  );
}

function multiSelectEntries(
  { name, control }: Field<'select'>,
  hash: boolean,
  empty: boolean,
): Entry[] {
  // Without `empty`, a blank first choice hides all the others.
  if (!control.value && !empty) return [];
  const key = hash && !name.endsWith('[]') ? `${name}[]` : name;
  const chosen = [...control.options].filter(({ selected, value }) => selected && (value || empty));
  return chosen.length ? chosen.map(({ value }) => [key, value]) : [[name, '']];
}

/** What form-serialize and its fork share. They differ in how they `read` a single value. */
export function legacySerialize(
  form: object | null | undefined,
  options: LegacyOptions,
  read: (field: LegacyField) => unknown,
): unknown {
  const { hash = true, empty = false } = options;
  const answered: Record<string, boolean> = Object.create(null) as Record<string, boolean>;
  const entries = legacyFields(form, options.disabled).flatMap((field): Entry[] => {
    const { name, type, control } = field;
    if (field.kind === 'select' && field.control.multiple) {
      return multiSelectEntries(field, hash, empty);
    }
    if (type === 'radio') answered[name] ||= !!control.checked;
    const value = read(field);
    return (type === 'radio' && !control.checked) || !(value || empty) ? [] : [[name, value]];
  });
  // Unanswered radio groups come last.
  for (const name in answered) if (empty && !answered[name]) entries.push([name, '']);

  const serializer = (options.serializer ??
    (hash ? hashSerializer(entries.length) : textSerializer)) as (
    result: unknown,
    ...entry: Entry
  ) => unknown;
  return entries.reduce<unknown>((result, entry) => serializer(result, ...entry), hash ? {} : '');
}

/** Anything but an object stands for `hash` itself. */
export function legacyOptions<Options extends LegacyOptions>(options: unknown): Partial<Options> {
  return options && typeof options === 'object' ? options : ({ hash: !!options } as Options);
}

export function legacyValue({ type, control }: LegacyField): string {
  return type === 'checkbox' && !control.checked ? '' : control.value;
}
