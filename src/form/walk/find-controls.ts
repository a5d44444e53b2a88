import { mistake } from '../../data/arguments.ts';
import { isIterable } from '../../data/values.ts';
import { typeOf } from '../controls/kinds.ts';
import { builtIn, descendants, isForm } from '../dom.ts';
import { formControls } from './form-controls.ts';

/**
 * A form (its controls by form owner), any other element, fragment or shadow root (its
 * descendants), one control, or an iterable of these.
 */
export type Root =
  Element | DocumentFragment | Document | Iterable<Element | DocumentFragment | Document>;

const nodeTypeOf = (value: unknown): unknown =>
  Object(value) === value && builtIn(value as Node, 'nodeType');

/** An element, a document or a fragment. */
const isParent = (value: unknown): boolean => [1, 9, 11].includes(nodeTypeOf(value) as number);

/** The elements under `root` that may be controls, in tree order. */
export function findControls(root: Root, customTags: string[], submitter?: Element): Element[] {
  if (nodeTypeOf(root) === 1) {
    if (isForm(root)) return formControls(root, customTags, submitter);
    // The root counts too, as it may be a fieldset that declares a list.
    const inside = typeOf(root as Element, customTags) ? [] : descendants(root as Node);
    return [root as Element, ...inside];
  }
  if (isParent(root)) return descendants(root as Node);
  if (!isIterable(root)) throw mistake('a form, an element or a list of controls', root);
  const items = [...(root as Iterable<Element>)];
  for (const item of items) if (!isParent(item)) throw mistake('a list of controls', item);
  // Beside controls, as in `form.elements`, a fieldset stands for nothing more.
  const hasControls = items.some((item) => typeOf(item, customTags));
  return items.flatMap((item) =>
    hasControls && nodeTypeOf(item) === 1 && !isForm(item)
      ? item
      : findControls(item, customTags, submitter),
  );
}

/** A root that can be searched again and again, as an iterator cannot. */
export function rereadable(root: Root): Root {
  const isIterator = typeof (root as Partial<Iterator<Element>> | null)?.next === 'function';
  return isIterator ? [...(root as Iterable<Element>)] : root;
}
