// What a control is called on the page.
import { append } from '../data/append.ts';
import { descendants, treeOf, windowOf } from '../form/surface.ts';

const OWN_CAPTIONS = ['aria-label', 'label', 'placeholder'];

/** A label's text, without that of a control in it. */
export function textIn(node: Node): string {
  const { nodeType, nodeName, childNodes, nodeValue } = node;
  if (nodeType === 3) return nodeValue!;
  return /^(select|textarea|button|script|style)$/i.test(nodeName)
    ? ''
    : [...childNodes].map(textIn).join('');
}

/** The labels of one tree by their `for`, until a microtask from now or a change of its markup. */
let known: [tree: Node, MutationObserver, Map<string | null, Element[]>] | undefined;

/** To ask each control for its `labels` would search the whole page each time. */
function labelsFor(control: Element): Element[] {
  const tree = treeOf(control);
  if (known?.[0] !== tree || known[1].takeRecords().length) {
    const [observer, byId] = [
      new (windowOf(control).MutationObserver)(() => (known = undefined)),
      new Map<string | null, Element[]>(),
    ];
    for (const label of descendants(tree, 'label')) append(byId, label.getAttribute('for'), label);
    observer.observe(tree, { subtree: true, childList: true, attributeFilter: ['for'] });
    known = [tree, observer, byId];
    queueMicrotask(() => (known = void observer.disconnect()));
  }
  return known[2].get(control.id) ?? [];
}

/** The texts of a control's labels, and then its own. Some are blank. */
export function captionsOf(control: Element): string[] {
  const tree = treeOf(control) as Partial<Document>;
  const labelledBy = control.getAttribute('aria-labelledby')?.split(' ') ?? [];
  const labels = [
    ...labelledBy.map((id) => tree.getElementById?.(id)),
    ...(control.id ? labelsFor(control) : []),
    control.closest('label'),
  ];
  return [
    ...labels.map((label) => (label ? textIn(label).trim() : '')),
    ...OWN_CAPTIONS.map((name) => control.getAttribute(name) ?? ''),
  ];
}

export const labelOf = (control: Element): string => captionsOf(control).find(Boolean) ?? '';
