// What a form owns, at a cost that follows the form and not the page around it.
import { builtIn, byTreeOrder, descendants, invoke, itemsOf, ownerOf, treeOf } from '../dom.ts';

/** For a form whose lists the page renders: detached fieldsets that declare those with no rows. */
export const emptyListsOf = new WeakMap<Element, () => Element[]>();

/** The elements of a tag that a form may own. Only a form with an id can own any outside it. */
function candidatesFor(form: HTMLFormElement, tag: string): Element[] {
  const scope: Element | Document | ShadowRoot = builtIn(form, 'id') ? treeOf(form) : form;
  // The browser keeps a live collection until the page changes. Shadow roots have none.
  return 'getElementsByTagName' in scope
    ? itemsOf(invoke(scope, 'getElementsByTagName', tag))
    : descendants(scope, tag);
}

function inTreeOrder(form: HTMLFormElement, controls: Set<Element>): Element[] {
  const inside = descendants(form).filter((element) => controls.delete(element));
  // Comparing positions is slow, so the form is sorted in place of all that is inside it.
  return [form, ...controls]
    .sort(byTreeOrder)
    .flatMap((element) => (element === form ? inside : element));
}

/** A form's controls in tree order: its `elements`, an image submitter, and hooked custom tags. */
function ownControls(form: HTMLFormElement, customTags: string[], submitter?: Element): Element[] {
  const elements = builtIn(form, 'elements');
  const listed = itemsOf(elements);
  const unlisted = customTags.flatMap((tag) => candidatesFor(form, tag));
  if ((submitter as HTMLInputElement | undefined)?.type === 'image') unlisted.push(submitter!);
  // In happy-dom, `elements` goes wrong around `form` attributes. It is written in script.
  const isReliable = /native code/.test(String(elements.constructor));
  if (isReliable && !unlisted.length) return listed;
  const isOwned = (element: Element): boolean => ownerOf(element) === form;
  // Components reflect an unset `form` property as a blank attribute, which then names no form.
  const isAdopted = (element: Element): boolean =>
    element.getAttribute('form') === '' && element !== submitter
      ? element.closest('form') === form
      : isOwned(element);
  const kept = listed.filter((element) => !element.hasAttribute('form') || isOwned(element));
  return inTreeOrder(form, new Set([...kept, ...unlisted.filter(isAdopted)]));
}

/** A form's own controls, and then the declarations of its empty lists. */
export function formControls(
  form: HTMLFormElement,
  customTags: string[],
  submitter?: Element,
): Element[] {
  const controls = ownControls(form, customTags, submitter);
  controls.push(...(emptyListsOf.get(form)?.() ?? []));
  return controls;
}
