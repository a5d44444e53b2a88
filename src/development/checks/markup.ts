// Looking through a form's markup, that of its templates too.
import { builtIn, descendants, invoke, isForm, itemsOf } from '../../form/surface.ts';

/** An element, and a test of its ancestors that also looks out of the templates that it is in. */
export interface Located {
  element: Element;
  isInside: (selector: string) => boolean;
}

export const attributeOf = (element: Element, name: string): string | null =>
  invoke(element, 'getAttribute', name);

export const matches = (element: Element, selector: string): boolean =>
  invoke(element, 'matches', selector);

/** JSX renders a bare attribute as "true". */
export const isBare = (value: string): boolean => value === '' || value === 'true';

function locate(elements: Iterable<Element>, template?: Located): Located[] {
  return [...elements].flatMap((element) => {
    function isInside(selector: string): boolean {
      const parent = builtIn(element, 'parentElement');
      return !!(parent && invoke(parent, 'closest', selector)) || !!template?.isInside(selector);
    }
    const located = { element, isInside };
    const content = matches(element, 'template') && (element as HTMLTemplateElement).content;
    return content ? [located, ...locate(descendants(content), located)] : located;
  });
}

/** A root and all that belongs to it. A list of controls gives nothing, as reading it may use it up. */
export function elementsOf(root: unknown): Located[] {
  const nodeType = builtIn(root as Node, 'nodeType');
  if (!nodeType) return [];
  const own = nodeType === 1 ? [root as Element] : [];
  const owned = isForm(root as Node) ? itemsOf(builtIn(root as HTMLFormElement, 'elements')) : [];
  const inside = descendants(root as Node);
  const isInRoot = new Set(inside);
  const outside = owned.filter((element) => !isInRoot.has(element));
  return locate(
    new Set([...own, ...inside, ...outside, ...outside.flatMap((at) => descendants(at))]),
  );
}
