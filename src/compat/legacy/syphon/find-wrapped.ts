import { mistake } from '../../../data/arguments.ts';
import { builtIn, byTreeOrder, descendants, windowOf } from '../../../form/dom.ts';
import { standInFor, type Wrapped } from './wrapped.ts';

type Parent = Element | DocumentFragment | Document;

/** A view, a jQuery object, a selector, an element or a list of elements. Their descendants count. */
export type ViewOrForm =
  { el: Element } | { $el: ArrayLike<Element> } | Parent | ArrayLike<Parent> | string;

interface Collection {
  length: number;
  eq(index: number): Wrapped;
  find(selector: string): Collection;
}

interface View {
  el?: unknown;
  $el?: Collection;
  $?(selector: string): Collection;
}

type JQuery = (source: unknown) => Collection & Wrapped;

const CANDIDATES = 'input,select,textarea,button,[contenteditable]';

const isNode = (value: unknown): value is Parent =>
  Object(value) === value && typeof builtIn(value as Node, 'nodeType') === 'number';

const each = (found: Collection): Wrapped[] =>
  Array.from({ length: found.length }, (_, at) => found.eq(at));

/** `Backbone.$` outlives `jQuery.noConflict(true)`. */
function jQueryOf(page: object): JQuery | undefined {
  const { jQuery, Backbone } = page as { jQuery?: unknown; Backbone?: { $?: unknown } };
  return [jQuery, Backbone?.$].find((found): found is JQuery => typeof found === 'function');
}

function wrappedUnder(parents: Parent[]): Wrapped[] {
  const $ = jQueryOf(globalThis) ?? (parents[0] && jQueryOf(windowOf(parents[0])));
  const elements = [...new Set(parents.flatMap((parent) => descendants(parent, CANDIDATES)))];
  if (parents.length > 1) elements.sort(byTreeOrder);
  return elements.map((element) => ($ ?? standInFor)(element));
}

/** The controls and editable elements under a source, wrapped by its own jQuery or the page's. */
export function findWrapped(source: unknown): Wrapped[] {
  // A node comes first, as a form has a property for each control, which may be named `el`.
  if (isNode(source)) return wrappedUnder([source]);
  if (typeof source === 'string') {
    const $ = jQueryOf(globalThis);
    return $ ? each($(source).find(CANDIDATES)) : findWrapped(descendants(document, source));
  }
  const given = Object(source) as View & Partial<Collection>;
  if (given.$el) return each(given.$?.(CANDIDATES) ?? given.$el.find(CANDIDATES));
  if (given.eq && given.find) return each(given.find(CANDIDATES));
  if (isNode(given.el)) return wrappedUnder([given.el]);
  const items = typeof given.length === 'number' && Array.from(given as ArrayLike<unknown>);
  if (items && typeof source === 'object' && items.every(isNode)) return wrappedUnder(items);
  throw mistake('a view, an element or a jQuery object', source);
}
