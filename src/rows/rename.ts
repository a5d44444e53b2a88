// Giving a row another key.
import { descendants, treeOf } from '../form/surface.ts';
import { holdsKey, type Keys } from './keys.ts';
import type { List } from './markup.ts';
import { optOutOfRestoration } from './restoration.ts';

const NAMES = /^(name|dirname|data-rows|data-.*(for|name))$/;
const REFERENCES =
  /^(for|list|headers|popovertarget|commandfor|aria-(\w+by|controls|owns|details|errormessage|activedescendant|flowto))$/;

let uniqueIds = 0;

/** An element and all that is in it, in its templates too. */
function allIn(node: Element | DocumentFragment): Element[] {
  return descendants(node).flatMap((element) =>
    element.localName === 'template' ? allIn((element as HTMLTemplateElement).content) : element,
  );
}

/**
 * Takes a row's ids and its radios' names away, and returns the function that gives it its new ones.
 * All rows let go before any takes hold, as two that shared a radio group would lose a tick.
 */
export function release(row: Element, list: List, keys: Keys, to: string): () => void {
  const from = keys.ofRow(row) ?? '';
  const elements = [row, ...allIn(row)];
  const ids = elements.flatMap((element) => (element.id ? { element, id: element.id } : []));
  const radios = elements.filter((element) => element.matches('[type=radio][name]'));
  const radioNames = radios.map((radio) => keys.nameWith(radio.getAttribute('name')!, to));
  optOutOfRestoration(elements);
  for (const { element } of ids) element.removeAttribute('id');
  for (const radio of radios) radio.removeAttribute('name');

  return () => {
    const tree = treeOf(list);
    const newIds = new Map<string, string>();
    for (const { element, id } of ids) {
      const wanted = id.startsWith('formwire-') ? id : keys.idWith(id, from, to);
      const isTaken = element.isConnected && tree.getElementById(wanted);
      newIds.set(id, (element.id = isTaken ? `formwire-${++uniqueIds}-${id}` : wanted));
    }
    const follow = (id: string): string => newIds.get(id) ?? id;

    function renamed(element: Element, attribute: string, value: string): string {
      if (NAMES.test(attribute)) return keys.nameWith(value, to);
      if (REFERENCES.test(attribute)) return value.replace(/\S+/g, follow);
      if (attribute !== 'value') return value[0] === '#' ? `#${follow(value.slice(1))}` : value;
      return from && value === from && holdsKey(element as HTMLInputElement, list, keys)
        ? to
        : value;
    }

    for (const element of elements) {
      for (const attribute of element.getAttributeNames()) {
        const value = element.getAttribute(attribute)!;
        const next = renamed(element, attribute, value);
        if (next !== value) element.setAttribute(attribute, next);
      }
    }
    radios.forEach((radio, at) => radio.setAttribute('name', radioNames[at]!));
  };
}
