import { mistake } from '../data/arguments.ts';
import { isIterable } from '../data/values.ts';
import {
  builtIn,
  descendants,
  hasDescendant,
  isForm,
  isFormAssociated,
  ownerOf,
  treeOf,
  type Control,
} from './dom.ts';

/**
 * A form (its controls by form owner), any other element, fragment or shadow root (its
 * descendants), one control, or an iterable of controls.
 */
export type Root = Element | DocumentFragment | Document | Iterable<Element>;

/** The custom tags that hooks bring in, form-associated or not. */
type Tags = readonly string[];

/**
 * What hooks are keyed by: an input's or button's type, `select`, `textarea` or a custom element's
 * tag. It is `undefined` for an element that is not a control.
 */
export function typeOf(element: Element, tags: Tags, tag = element.localName): string | undefined {
  if (tag === 'input' || tag === 'button') return (element as Control).type;
  if (tag === 'select' || tag === 'textarea') return tag;
  return tags.includes(tag) || isFormAssociated(element) ? tag : undefined;
}

function formControls(form: HTMLFormElement, tags: Tags, submitter?: Element): ArrayLike<Element> {
  const listed = builtIn(form, 'elements');
  const tree = treeOf(form);
  // `form.elements` lacks image buttons and plain custom elements, and in happy-dom it goes wrong
  // around `form` attributes. Any of these takes a search of the whole tree.
  const isImage = (submitter as Control | undefined)?.type === 'image';
  const mayBeNamed = builtIn(form, 'id') && hasDescendant(tree, '[form][name]');
  if (!tags.length && !isImage && !mayBeNamed) return listed;
  const owned = new Set<Element | undefined>([...listed, submitter]);
  return descendants(tree, '*').filter((element) =>
    owned.has(element)
      ? !element.hasAttribute('form') || ownerOf(element) === form
      : tags.includes(element.localName) && ownerOf(element) === form,
  );
}

const nodeTypeOf = (value: unknown): unknown =>
  Object(value) === value && builtIn(value as Node, 'nodeType');

/** The elements under `root` that may be controls, in tree order. */
export function findControls(root: Root, tags: Tags, submitter?: Element): ArrayLike<Element> {
  const nodeType = nodeTypeOf(root);
  if (nodeType === 1) {
    if (isForm(root)) return formControls(root, tags, submitter);
    if (typeOf(root as Element, tags)) return [root as Element];
  }
  if (nodeType === 1 || nodeType === 9 || nodeType === 11) return descendants(root as Node, '*');
  if (!isIterable(root)) throw mistake('a form, an element or a list of controls', root);
  const items = [...(root as Iterable<Element>)];
  for (const item of items) if (nodeTypeOf(item) !== 1) throw mistake('a list of controls', item);
  // Beside controls, as in `form.elements`, a fieldset stands for nothing more.
  const hasControls = items.some((item) => typeOf(item, tags));
  return items.flatMap((item) =>
    hasControls && !isForm(item) ? item : Array.from(findControls(item, tags, submitter)),
  );
}

const DISABLED_FIELDSET = 'fieldset[disabled]';

function firstLegendOf(fieldset: Element): Element | undefined {
  return [...fieldset.children].find(({ localName }) => localName === 'legend');
}

/**
 * Makes a test of whether a fieldset disables a control, or none if the form's tree has no such
 * fieldset. `:disabled` would say the same, but WebKit and the test DOMs get nested ones wrong.
 */
export function fieldsetTest(root: Root): ((control: Element) => boolean) | undefined {
  const tree = isForm(root) && treeOf(root);
  if (tree && builtIn(tree, 'nodeType') !== 1 && !hasDescendant(tree, DISABLED_FIELDSET)) return;
  const legends = new Map<Element, Element | undefined>();

  return (control) => {
    for (let fieldset = control.closest(DISABLED_FIELDSET); fieldset;) {
      if (!legends.has(fieldset)) legends.set(fieldset, firstLegendOf(fieldset));
      if (!legends.get(fieldset)?.contains(control)) return true;
      const parent: Element | null = fieldset.parentElement;
      fieldset = parent && builtIn(parent, 'closest').call(parent, DISABLED_FIELDSET);
    }
    return false;
  };
}
