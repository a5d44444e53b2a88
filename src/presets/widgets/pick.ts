// What the presets for widgets with a list of options share.
import { isBlank, listOf, textOf } from '../../data/values.ts';
import { noOptionFor } from '../../form/controls/write/choices.ts';
import type { WriterCall } from '../preset.ts';

const loosely = (text: string | undefined): string | undefined => text?.trim().toLowerCase();

/** What a widget offers. Without `options` it takes any text. */
export interface Offer<Option> {
  options?: Option[];
  multiple: boolean;
}

/** The values in some data, less the blank ones. With `delimiter`, one text may hold several. */
export function valuesIn(data: unknown, delimiter?: string): unknown[] {
  const values = typeof data === 'string' && delimiter ? data.split(delimiter) : listOf(data);
  return values.filter((value) => !isBlank(value));
}

/**
 * The options for some values, matched as a select's are: by their text, or else by the one text
 * that differs only by case or outer spaces. If a value has none, it rejects and gives `undefined`.
 */
export function pick<Option>(
  values: unknown[],
  { options, multiple }: Offer<Option>,
  { reject }: WriterCall,
): Option[] | undefined {
  if (values.length > 1 && !multiple) return void reject('several values for a single select');
  const picked = new Set<Option>();
  for (const value of values) {
    const text = textOf(value);
    const offered = options ?? (text === undefined ? [] : [text as Option]);
    const alike = offered.filter(
      (option) => option === value || (text && loosely(textOf(option)) === loosely(text)),
    );
    const option = alike.length === 1 ? alike[0] : alike.find((each) => textOf(each) === text);
    if (option === undefined) return void reject(noOptionFor(value));
    picked.add(option);
  }
  return [...picked];
}

export function haveSameItems(a: unknown[], b: unknown[]): boolean {
  return a.length === b.length && a.every((item) => b.includes(item));
}

/** A widget's own way to hold a list of texts. */
interface Holder {
  get(): string[];
  set(values: string[]): void;
}

/** Gives a widget some values. If it does not keep them all, it gets its old ones back. */
export function hold(widget: Holder, values: string[] | undefined, { reject }: WriterCall): void {
  const before = widget.get();
  if (!values || haveSameItems(values, before)) return;
  widget.set(values);
  if (haveSameItems(values, widget.get())) return;
  widget.set(before);
  reject('the widget does not take that');
}
