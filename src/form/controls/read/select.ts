// Reading selects, single and multiple.
import { wellFormed } from '../../../data/url-encoding.ts';
import { itemsOf } from '../../dom.ts';

export function isOptionDisabled(option: HTMLOptionElement, select: Element): boolean {
  return (
    option.disabled || (option.parentNode !== select && !!option.closest('optgroup[disabled]'))
  );
}

export function readSelect(select: HTMLSelectElement): string | string[] | undefined {
  if (!select.multiple) {
    // happy-dom can have a selected option and no selectedIndex.
    const option = select.item(select.selectedIndex) ?? select.selectedOptions[0];
    return option && !isOptionDisabled(option, select) ? wellFormed(option.value) : undefined;
  }
  return itemsOf(select.options)
    .filter((option) => option.selected && !isOptionDisabled(option, select))
    .map((option) => wellFormed(option.value));
}
