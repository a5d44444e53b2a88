import { hookFor } from '../form/settings/hooks.ts';
import type { Formats, SerializeOptions } from '../form/settings/reading.ts';
import { fieldsOf, isCheckable, isEnabled, listOf, type Field } from './controls.ts';
import { objectOf } from './object.ts';
import { checkOptions, refuse } from './refusals.ts';

type LiteFormats = Pick<Formats, 'urlencoded' | 'object' | 'formdata'>;

/** Options of {@link serialize}. They mean what they do in `formwire`. */
export interface LiteSerializeOptions extends Pick<
  SerializeOptions,
  'submitter' | 'keyExtractors' | 'inputReaders' | 'keyAssignmentValidators'
> {
  /** The form of the result. Default: `'urlencoded'`. */
  format?: keyof LiteFormats;
}

/** What script can see of a control's value, ticked or not. */
function seenIn({ control, type }: Field, view: typeof globalThis): unknown {
  if (type !== 'select' && type !== 'file') return control.value.toWellFormed?.() ?? control.value;
  const values: unknown[] = [...(control.files ?? [])];
  if (type === 'select') {
    // In happy-dom and jsdom, `selectedOptions` is stale after a change.
    for (const option of control.options) {
      if (option.selected && isEnabled(option)) values.push(option.value);
    }
  } else values[0] ??= new view.File([], '', { type: 'application/octet-stream' });
  return control.multiple ? values : values[0];
}

/**
 * Reads a plain form as the browser would submit it. It gives what `formwire` gives.
 *
 * @throws `TypeError`, which names `formwire`, for a form or an option that needs that.
 * @example
 * serialize(form, { format: 'object', submitter: event.submitter });
 */
export function serialize(
  form: HTMLFormElement,
  options?: LiteSerializeOptions & { format?: 'urlencoded' },
): string;
export function serialize<Format extends keyof LiteFormats>(
  form: HTMLFormElement,
  options: LiteSerializeOptions & { format: Format },
): LiteFormats[Format];
export function serialize<Result extends object>(
  form: HTMLFormElement,
  options: LiteSerializeOptions & { format: 'object' },
): Result;
export function serialize(
  form: HTMLFormElement,
  {
    format = 'urlencoded',
    submitter,
    keyExtractors,
    inputReaders,
    keyAssignmentValidators,
    ...rest
  }: LiteSerializeOptions = {},
): unknown {
  checkOptions(rest, inputReaders);
  const fields = fieldsOf(form, keyExtractors, submitter);
  const view = form.ownerDocument.defaultView!;
  const button = submitter as HTMLButtonElement | undefined;
  // Only the browser knows where an image was clicked, and the label of a submit input.
  if (
    button &&
    (button.form !== form || button.type !== 'submit' || button.matches('input[name]:not([value])'))
  ) {
    refuse('This submitter');
  }

  for (const field of fields) {
    const { control, name, type } = field;
    if (field.disabled) continue;
    const seen = seenIn(field, view);
    const isOn = !isCheckable(type) || control.checked;
    const reader = hookFor(inputReaders, type);
    const validator = hookFor(keyAssignmentValidators, type);
    const value = reader ? reader(control, () => seen) : seen;
    const isAdmitted = validator ? validator(control, name, value, () => isOn) : isOn;
    if (isAdmitted) field.value = value;
    field.fromReader = value !== seen;
    field.disabled = isOn && (!isAdmitted || (value !== seen && value === undefined));
  }

  // A listener may change any entry. It is known by its asking for them.
  const data = new view.FormData();
  let isHeard: unknown;
  const event = new view.Event('formdata', { bubbles: true });
  form.dispatchEvent(Object.defineProperty(event, 'formData', { get: () => (isHeard = data) }));
  if (isHeard) refuse('formdata');
  if (format === 'object') return objectOf(fields);

  const text =
    format !== 'formdata' && (format === 'urlencoded' ? new URLSearchParams() : refuse(format));
  for (const { name, value } of fields) {
    for (const item of listOf(value) as File[]) {
      if (typeof item === 'object' ? !(item instanceof view.File) : item === undefined) {
        refuse(`The field "${name}"`);
      }
      if (text) text.append(name, item.name ?? item);
      else data.append(name, item);
    }
  }
  // On the wire, each line break is CRLF.
  return text ? `${text as unknown as string}`.replace(/%0D%0A|%0D|%0A/g, '%0D%0A') : data;
}
