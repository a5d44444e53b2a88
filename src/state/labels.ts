// What a control is called on the page.

const OWN_CAPTIONS = ['aria-label', 'label', 'placeholder'];

/** A label's text, without that of a control in it. */
export function textIn(node: Node): string {
  const { nodeType, nodeName, childNodes, nodeValue } = node;
  if (nodeType === 3) return nodeValue!;
  return /^(select|textarea|button|script|style)$/i.test(nodeName)
    ? ''
    : [...childNodes].map(textIn).join('');
}

/** The texts of a control's labels, and then its own. Some are blank. */
export function captionsOf(control: Element): string[] {
  const tree = control.getRootNode() as Partial<Document>;
  const labelledBy = control.getAttribute('aria-labelledby')?.split(' ') ?? [];
  const labels = [
    ...labelledBy.map((id) => tree.getElementById?.(id)),
    // To ask for `labels` searches the whole page.
    ...((control.id && (control as HTMLInputElement).labels) || [control.closest('label')]),
  ];
  return [
    ...labels.map((label) => (label ? textIn(label).trim() : '')),
    ...OWN_CAPTIONS.map((name) => control.getAttribute(name) ?? ''),
  ];
}

export const labelOf = (control: Element): string => captionsOf(control).find(Boolean) ?? '';
