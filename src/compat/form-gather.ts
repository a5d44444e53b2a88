import { append } from '../data/append.ts';
import { readSelect } from '../form/controls/read/select.ts';
import { findControls } from '../form/walk/find-controls.ts';

/** What a handler knows of an element. `tagName` and `type` are in lower case. */
export interface Context {
  element: HTMLElement;
  tagName: string;
  type?: string | null;
  value?: string | null;
  checked?: boolean;
  multiple: boolean;
}

type Read = (context: Context) => unknown;

/** Gives an element's value, or leaves that to `next`. `undefined` leaves the element out. */
export type Handler = (context: Context, next: Read) => unknown;

function handle(types: string[], read: Read): Handler {
  return (context, next) => (types.includes(context.type!) ? read(context) : next(context));
}

/**
 * Numbers and dates are converted, and are `null` when blank, as is an unticked box or radio.
 * Buttons are left out.
 *
 * @example
 * combine(myHandler, ...defaultHandlers);
 */
export const defaultHandlers: Handler[] = [
  handle(['submit', 'reset', 'button', 'image', 'fieldset'], () => undefined),
  handle(['checkbox', 'radio'], ({ checked, value }) => (checked ? value : null)),
  handle(['number'], ({ value }) => (value ? Number(value) : null)),
  handle(['date', 'datetime-local'], ({ value }) => (value ? new Date(value) : null)),
  handle(['select-multiple'], ({ element }) => readSelect(element as HTMLSelectElement)),
  handle(['file'], ({ element, multiple }) => {
    const files = [...(element as HTMLInputElement).files!];
    return multiple ? files : (files[0] ?? null);
  }),
  ({ value }) => value,
];

/**
 * Chains handlers into one function. Past the last handler the value is `undefined`.
 *
 * @example
 * combine((context, next) => next({ ...context, value: context.value?.trim() }), ...defaultHandlers);
 */
export function combine(...handlers: Handler[]): Read {
  return handlers.reduceRight<Read>(
    (next, handler) => (context) => handler(context, next),
    () => undefined,
  );
}

/**
 * Reads each named element into a flat object. A repeated name gives an array.
 *
 * @example
 * gather([input], (context) => context.value); // { test: '42' }
 */
export function gather(
  elements: readonly Node[] | { length: number; item(index: number): Node | null },
  read: Read,
): Record<string, unknown> {
  const groups = new Map<string, unknown[]>();
  for (let at = 0; at < elements.length; at++) {
    const element = (
      'item' in elements ? elements.item(at) : elements[at]
    ) as HTMLInputElement | null;
    const name = element?.nodeType === 1 && (element.name || element.getAttribute('name'));
    if (!name) continue;
    const { localName: tagName, type, value, checked, multiple } = element;
    const result = read({ element, tagName, type, value, checked, multiple: !!multiple });
    if (result !== undefined) append(groups, name, result);
  }
  return Object.fromEntries(
    [...groups].map(([name, values]) => [name, values.length > 1 ? values : values[0]]),
  );
}

/**
 * Reads a form with the default handlers.
 *
 * @throws `TypeError` if `form` is not an element.
 * @example
 * getFormData(form); // { str: '', number: 42, radio: [null, '2', null] }
 */
export function getFormData(form: HTMLFormElement): Record<string, unknown> {
  return gather(
    findControls(form, []).filter((element) => element !== form),
    combine(...defaultHandlers),
  );
}
