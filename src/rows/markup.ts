// What the markup of a list says.
import { descendants } from '../form/dom.ts';

export type List = HTMLFieldSetElement;

export const LIST = 'fieldset[data-rows]';
export const ROW = '[data-row]';

export const listAround = (element: Element): List | null | undefined =>
  element.parentElement?.closest(LIST);

/** The elements that match in a list, or in one of its rows, and in no list inside that. */
export function ownIn<Found = HTMLElement>(
  scope: Element,
  selector: string,
  list = scope,
): Found[] {
  return descendants(scope, selector).filter((element) => listAround(element) === list) as Found[];
}

export const rowsOf = (list: List): HTMLElement[] => ownIn(list, ROW);

export function templateOf(list: List): HTMLTemplateElement | undefined {
  return ownIn<HTMLTemplateElement>(list, 'template').find(({ content }) =>
    content.querySelector(ROW),
  );
}

/** A copy of the template's row, not yet in the page. */
export function newRow({ content, ownerDocument }: HTMLTemplateElement): HTMLElement {
  return ownerDocument.importNode(content.querySelector<HTMLElement>(ROW)!, true);
}

export const minOf = (list: List): number => +(list.dataset.rowsMin || 0);
export const maxOf = (list: List): number => +(list.dataset.rowsMax || Infinity);

/** A list's name as data has it: in `lines[][tags]`, the position of its row fills the gap. */
export function nameOf(list: List): string {
  const name = list.name.replace(/\[]$/, '');
  const row = name.includes('[]') && list.closest<HTMLElement>(ROW);
  const outer = row && listAround(row);
  if (!outer) return name;
  const rest = name.slice(outer.name.length);
  return nameOf(outer) + rest.replace(/^\[]/, () => `[${rowsOf(outer).indexOf(row)}]`);
}
