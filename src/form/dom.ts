/** A property as the platform defines it. On a form, a control named `elements` hides the real one. */
export function builtIn<T extends object, K extends keyof T>(node: T, key: K): T[K] {
  return Reflect.get((Object.getPrototypeOf(node) as T | null) ?? node, key, node);
}

type Method = (...args: never[]) => unknown;

let isNative: boolean | undefined;

/** Calls a method as the platform defines it. */
export function invoke<K extends string, T extends Record<K, Method>>(
  node: T,
  key: K,
  ...args: Parameters<T[K]>
): ReturnType<T[K]> {
  // To ask a form itself makes a browser list its controls' names anew after each change of markup.
  // But happy-dom's methods work only as it hands them out. No control is a function.
  const own = builtIn(node, key);
  const shown = (isNative ??= /native code/.test(String(own))) || node[key];
  const method = typeof shown === 'function' ? shown : own;
  return method.apply(node, args) as ReturnType<T[K]>;
}

export function isForm(node: object): node is HTMLFormElement {
  return builtIn(node as Element, 'localName') === 'form';
}

/** The window that a node belongs to, whose classes are the ones that it accepts. */
export function windowOf(node: Node): typeof globalThis {
  const document = builtIn(node, 'ownerDocument') ?? (node as Document);
  return builtIn(document, 'defaultView') ?? globalThis;
}

/** Whether the `load` event of a node's document is yet to come. */
export const isLoading = (node: Element): boolean =>
  builtIn(builtIn(node, 'ownerDocument'), 'readyState') !== 'complete';

/** The top of a node's tree: its document, its shadow root, or its outermost detached ancestor. */
export function treeOf(node: Node): Document {
  return invoke(node, 'getRootNode') as Document;
}

/** A collection's items. Iterating over one takes several times as long as this. */
export function itemsOf<Item>(collection: ArrayLike<Item>): Item[] {
  const items: Item[] = [];
  for (let at = 0, count = collection.length; at < count; at++) items.push(collection[at]!);
  return items;
}

export function descendants(node: Node, selector = '*'): Element[] {
  return itemsOf(invoke(node as Element, 'querySelectorAll', selector));
}

/** Compares two nodes of one tree, for `sort`. */
export function byTreeOrder(a: Node, b: Node): number {
  return invoke(a, 'compareDocumentPosition', b) & 2 ? 1 : -1;
}

/** Sets an attribute, or with `null` removes it, and returns the function that puts it back. */
export function lend(element: Element, name: string, value: string | null): () => void {
  const set = (to: string | null): void =>
    to === null
      ? invoke(element, 'removeAttribute', name)
      : invoke(element, 'setAttribute', name, to);
  const before = invoke(element, 'getAttribute', name);
  set(value);
  return () => set(before);
}

/** The form owner of a control. Custom elements need not have a `form` property. */
export function ownerOf(control: Element): HTMLFormElement | undefined {
  const { form } = control as { form?: Element | null };
  // Only a form attribute overrules the property, which happy-dom gets wrong then.
  const id = control.getAttribute('form');
  const owner =
    id !== null && control.isConnected
      ? treeOf(control).getElementById(id)
      : form || invoke(control, 'closest', 'form');
  return owner && isForm(owner) ? owner : undefined;
}

/** The name that a `fieldset[data-rows]` declares. JSX renders a bare attribute as "true". */
export function listNameOf(list: Element): string {
  return list.getAttribute('name') || list.getAttribute('data-rows')!.replace(/^true$/, '');
}
