// Selects, single and multiple.
import { Refusal } from '../../data/text/refusal.ts';
import { wellFormed } from '../../data/url-encoding.ts';
import { isBlank, listOf } from '../../data/values.ts';
import { itemsOf } from '../dom.ts';
import { choiceFinder, noOptionFor, type Choice } from './choices.ts';
import type { Field } from './field.ts';
import type { Writer } from './writer.ts';

function isDisabled(option: HTMLOptionElement, select: Element): boolean {
  return (
    option.disabled || (option.parentNode !== select && !!option.closest('optgroup[disabled]'))
  );
}

export function readSelect(select: HTMLSelectElement): string | string[] | undefined {
  if (!select.multiple) {
    // happy-dom can have a selected option and no selectedIndex.
    const option = select.item(select.selectedIndex) ?? select.selectedOptions[0];
    return option && !isDisabled(option, select) ? wellFormed(option.value) : undefined;
  }
  return itemsOf(select.options)
    .filter((option) => option.selected && !isDisabled(option, select))
    .map((option) => wellFormed(option.value));
}

export function selectChoices(field: Field<'select'>): Choice[] {
  const { control, inert } = field;
  return itemsOf(control.options).map((element) => ({
    field,
    element,
    text: element.value,
    disabled: inert || isDisabled(element, control),
  }));
}

function isOption(value: unknown): value is HTMLOptionElement {
  return (value as Partial<Element> | null)?.localName === 'option';
}

/** The enabled option with exactly this value. Most values have one, and it is quick to find. */
function exactOption(select: HTMLSelectElement, value: string): HTMLOptionElement | undefined {
  for (let at = 0, option; (option = select.item(at)); at++) {
    if (option.value === value && !isDisabled(option, select)) return option;
  }
}

/** The options for some values, in tree order. An option stands for itself. */
function optionsFor(field: Field<'select'>, values: unknown[]): HTMLOptionElement[] {
  const find = choiceFinder(selectChoices(field));
  const chosen = new Set<unknown>();
  for (const value of values) {
    const matches = find(value);
    if (matches) chosen.add(matches.shift()?.element);
    else if (isOption(value)) chosen.add(value);
    else if (!isBlank(value)) throw new Refusal(noOptionFor(value));
  }
  return itemsOf(field.control.options).filter((option) => chosen.has(option));
}

/** With nothing chosen a select must send nothing, which a disabled placeholder does too. */
function placeholderOf(select: HTMLSelectElement): HTMLOptionElement | undefined {
  return itemsOf(select.options).find(
    (option) => option.disabled && (!option.value || option.defaultSelected),
  );
}

/** Its state is the selected option, or a list of them. */
export const selectWriter: Writer<'select', HTMLOptionElement | HTMLOptionElement[] | null> = {
  stateOf: ({ control }) =>
    control.multiple
      ? itemsOf(control.options).filter((option) => option.selected)
      : control.item(control.selectedIndex),

  stateFor(field, value) {
    const { control, valueType } = field;
    if (control.multiple) return optionsFor(field, listOf(value ?? undefined));
    const exact = typeof value === 'string' && valueType !== 'json' && exactOption(control, value);
    if (exact) return exact;
    const values = listOf(value);
    if (values.length > 1) throw new Refusal('several values for a single select');
    return optionsFor(field, values)[0] ?? placeholderOf(control) ?? null;
  },

  setState({ control }, state) {
    if (Array.isArray(state)) {
      const chosen = new Set(state);
      for (const option of itemsOf(control.options)) option.selected = chosen.has(option);
    } else control.selectedIndex = state?.index ?? -1;
  },

  valueIn: (state) =>
    Array.isArray(state) ? state.map(({ value }) => value) : (state?.value ?? null),

  // Options may share a value, so these are the very ones.
  defaultOf({ control }) {
    const options = itemsOf(control.options);
    const marked = options.filter((option) => option.hasAttribute('selected'));
    if (control.multiple) return marked;
    if (marked.length || control.size > 1) return marked.slice(-1);
    return options.filter((option) => !isDisabled(option, control)).slice(0, 1);
  },
};
