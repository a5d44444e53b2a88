import { listOf } from '../../data/values.ts';
import { itemsOf } from '../../form/dom.ts';

/** A value as the text that an option, a box or a radio would have for it. */
export const choiceText = (value: unknown): string => `${(value ?? '') as string}`;

/** Makes a select show the options with these values, and no others. */
export function chooseOptions(select: HTMLSelectElement, values: unknown): void {
  const texts = new Set(listOf(values).map(choiceText));
  const options = itemsOf(select.options);
  if (select.multiple) for (const option of options) option.selected = texts.has(option.value);
  else select.selectedIndex = options.findIndex((option) => texts.has(option.value));
}
