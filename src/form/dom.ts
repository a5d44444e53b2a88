/** An element that can hold a value: a built-in control, or a custom element that acts as one. */
export type Control = HTMLInputElement;

/** A property as the platform defines it. On a form, a control named `elements` hides the real one. */
export function builtIn<T extends object, K extends keyof T>(node: T, key: K): T[K] {
  // No control is a function, and happy-dom's methods work only as it hands them out.
  if (typeof node[key] === 'function') return node[key];
  return Reflect.get((Object.getPrototypeOf(node) as T | null) ?? node, key, node);
}

export function isForm(node: object): node is HTMLFormElement {
  return builtIn(node as Element, 'localName') === 'form';
}

/** The window that a node belongs to, whose classes are the ones that it accepts. */
export function windowOf(node: Node): typeof globalThis {
  const document = builtIn(node, 'ownerDocument') ?? (node as Document);
  return builtIn(document, 'defaultView') ?? globalThis;
}

/** The top of a node's tree: its document, its shadow root, or its outermost detached ancestor. */
export function treeOf(node: Node): Document {
  return builtIn(node, 'getRootNode').call(node) as Document;
}

export function descendants(node: Node, selector: string): Control[] {
  return [...builtIn(node as Element, 'querySelectorAll').call(node, selector)] as Control[];
}

export function hasDescendant(node: Node, selector: string): boolean {
  return !!builtIn(node as Element, 'querySelector').call(node, selector);
}

/** The form owner of a control. Custom elements need not have a `form` property. */
export function ownerOf(control: Element): HTMLFormElement | undefined {
  const { form } = control as Control;
  // Only a form attribute overrules the property, which happy-dom gets wrong then.
  const id = control.getAttribute('form');
  const owner =
    id !== null && control.isConnected
      ? treeOf(control).getElementById(id)
      : (form ?? control.closest('form'));
  return owner && isForm(owner) ? owner : undefined;
}

export function isFormAssociated(element: Element): boolean {
  return !!(element.constructor as { formAssociated?: boolean }).formAssociated;
}
