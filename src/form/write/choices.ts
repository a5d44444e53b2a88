import { append } from '../../data/append.ts';
import { toWireText } from '../../data/url-encoding.ts';
import { isDisabledOption } from '../read/readers.ts';
import { convert, valueTypeOf } from '../value-types.ts';
import { isCheckable, type ControlField } from '../walk.ts';
import { textOf } from './control-text.ts';

/** Something to tick or select: a checkbox, a radio, or an option of `field`. */
export interface Choice {
  field: ControlField;
  element: Element;
  text: string;
  disabled?: boolean;
}

export function choicesOf(field: ControlField): Choice[] {
  const { control, inert } = field;
  if (isCheckable(field)) {
    return [{ field, element: control, text: `${control.value ?? 'on'}`, disabled: inert }];
  }
  return Array.from((control as Element as HTMLSelectElement).options, (element) => ({
    field,
    element,
    text: element.value,
    disabled: inert || isDisabledOption(element, control),
  }));
}

/** The JSON of what a choice stands for under its `data-value-type`. */
function meaningOf({ field, text }: Choice): string | undefined {
  try {
    return valueTypeOf(field) ? JSON.stringify(convert(field, text)) : undefined;
  } catch {
    // A choice that does not convert can still be matched by its text.
  }
}

const loosely = (text: string): string => toWireText(text).trim().toLowerCase();

/**
 * Makes a function that finds the choices for a value, enabled ones first. It tries what they stand
 * for, then their text, then the one text that differs only by case or outer spaces. Each value has
 * one list, so a caller can take choices out of it as they are used.
 */
export function choiceFinder(
  choices: Choice[],
  raw: boolean,
): (value: unknown) => Choice[] | undefined {
  const byText = new Map<string, Choice[]>();
  for (const disabled of [false, true]) {
    for (const choice of choices) {
      if (!!choice.disabled !== disabled) continue;
      append(byText, toWireText(choice.text), choice);
    }
  }
  const byMeaning = new Map<string | undefined, Choice[]>();
  const byLooseText = new Map<string, Choice[] | undefined>();
  for (const [text, same] of byText) {
    const meaning = raw ? undefined : meaningOf(same[0]!);
    if (meaning && !byMeaning.has(meaning)) byMeaning.set(meaning, same);
    const loose = loosely(text);
    byLooseText.set(loose, byLooseText.has(loose) ? undefined : same);
  }

  return (value) => {
    const meant =
      byMeaning.size && typeof value !== 'bigint' && byMeaning.get(JSON.stringify(value));
    const text = textOf(value);
    if (meant || text === undefined) return meant || undefined;
    return byText.get(toWireText(text)) ?? byLooseText.get(loosely(text));
  };
}

/** Whether a value is this text, but for what a text body does to line breaks. */
export function hasText(value: unknown, text: string): boolean {
  const own = textOf(value);
  return own !== undefined && toWireText(own) === toWireText(text);
}
