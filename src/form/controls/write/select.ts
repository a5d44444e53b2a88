// Writing selects, single and multiple.
import { Refusal } from '../../../data/text/refusal.ts';
import { isBlank, listOf } from '../../../data/values.ts';
import { itemsOf } from '../../dom.ts';
import type { Field } from '../field.ts';
import { isOptionDisabled } from '../read/select.ts';
import { choiceFinder, noOptionFor, type Choice } from './choices.ts';
import type { Writer } from './writer.ts';

export function selectChoices(field: Field<'select'>): Choice[] {
  const { control, inert } = field;
  return itemsOf(control.options).map((element) => ({
    field,
    element,
    text: element.value,
    disabled: inert || isOptionDisabled(element, control),
  }));
}

function isOption(value: unknown): value is HTMLOptionElement {
  return (value as Partial<Element> | null)?.localName === 'option';
}

/** The enabled option with exactly this value. Most values have one, and it is quick to find. */
function exactOption(select: HTMLSelectElement, value: string): HTMLOptionElement | undefined {
  for (let at = 0, option; (option = select.item(at)); at++) {
    if (option.value === value && !isOptionDisabled(option, select)) return option;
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
    return options.filter((option) => !isOptionDisabled(option, control)).slice(0, 1);
  },
};
