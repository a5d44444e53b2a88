// Finding what to tick or select for a value.
import { append } from '../../../data/append.ts';
import { parseBoolean } from '../../../data/text/booleans.ts';
import { parseNumber } from '../../../data/text/numbers.ts';
import { parseAs } from '../../../data/text/value-types.ts';
import { toWireText } from '../../../data/url-encoding.ts';
import { textOf } from '../../../data/values.ts';
import type { Field } from '../field.ts';

/** Something to tick or select: a checkbox, a radio, or an option of `field`. */
export interface Choice {
  field: Field;
  element: Element;
  text: string;
  disabled?: boolean;
}

/** The JSON of what a choice stands for under its `data-value-type`. */
function meaningOf({ field: { valueType }, text }: Choice): string | undefined {
  try {
    return valueType ? JSON.stringify(parseAs(valueType, text)) : undefined;
  } catch {
    // A choice that does not convert can still be matched by its text.
  }
}

const loosely = (text: string): string => toWireText(text).trim().toLowerCase();

/**
 * Makes a function that finds the choices for a value, enabled ones first. It tries what they stand
 * for, then their text, then the one text that differs only by case or outer spaces, or that
 * alone reads as the boolean or number. Each value has one list, so a caller can take choices out
 * of it as they are used.
 */
export function choiceFinder(choices: Choice[]): (value: unknown) => Choice[] | undefined {
  const byText = new Map<string, Choice[]>();
  for (const disabled of [false, true]) {
    for (const choice of choices) {
      if (!!choice.disabled === disabled) append(byText, toWireText(choice.text), choice);
    }
  }
  const byMeaning = new Map<string | undefined, Choice[]>();
  const byReading = new Map<unknown, Choice[] | undefined>();
  for (const [text, same] of byText) {
    const meaning = meaningOf(same[0]!);
    if (meaning && !byMeaning.has(meaning)) byMeaning.set(meaning, same);
    const loose = loosely(text);
    for (const reading of loose ? [loose, parseBoolean(loose), parseNumber(loose)] : ['']) {
      byReading.set(reading, byReading.has(reading) ? undefined : same);
    }
  }

  return (value) => {
    const meant =
      byMeaning.size && typeof value !== 'bigint' && byMeaning.get(JSON.stringify(value));
    const text = textOf(value);
    if (meant || text === undefined) return meant || undefined;
    return (
      byText.get(toWireText(text)) ?? byReading.get(loosely(text)) ?? byReading.get(value ?? '')
    );
  };
}

/** Whether a choice would send this value, but for what a text body does to line breaks. */
export function sends({ text, disabled }: Choice, value: unknown): boolean {
  const own = textOf(value);
  return !disabled && own !== undefined && toWireText(own) === toWireText(text);
}

export function noOptionFor(value: unknown): string {
  const text = textOf(value);
  return text === undefined
    ? "it is an object, and not an option's value"
    : `no option has the value "${text}"`;
}
