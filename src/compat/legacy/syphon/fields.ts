import { mistake } from '../../../data/arguments.ts';
import { findWrapped } from './find-wrapped.ts';
import { isBuiltIn } from './hooks.ts';
import type { Settings } from './settings.ts';
import type { TypeRegistry } from './type-registry.ts';
import { isStandIn, type Wrapped } from './wrapped.ts';

interface Typed {
  $el: Wrapped;
  type: string;
}

/** The key is as its extractor gave it, which for a careless one may be no string. */
export interface Field extends Typed {
  key: string;
}

function typeOf($el: Wrapped): string {
  const tag = $el[0]!.localName;
  const editable = $el.attr('contenteditable')?.toLowerCase();
  if (editable === 'true') return 'contenteditable';
  if (tag === 'input') return $el.attr('type')?.toLowerCase() || 'text';
  // The package reads a blank from these two spellings, whatever the user has typed.
  const isEditable = editable === '' || editable === 'plaintext-only';
  return isEditable && !/^(select|textarea|button)$/.test(tag) ? 'contenteditable' : tag;
}

/** The hook that a registry has for a field. `what` names its kind in errors. */
export function hookFor<Hook>(registry: TypeRegistry<Hook>, field: Typed, what: string): Hook {
  if (typeof registry.get !== 'function') throw mistake(`a TypeRegistry of ${what}s`, registry);
  const hook = registry.get(field.type);
  if (typeof hook !== 'function') {
    throw mistake(`a function as the ${what} for "${field.type}" or as the default`, hook);
  }
  if (isStandIn(field.$el) && !isBuiltIn(hook)) {
    throw new TypeError(
      `Your ${what} takes a jQuery object, but the page has no global jQuery. Pass a view or $(element), or set globalThis.Backbone.`,
    );
  }
  return hook;
}

/** The controls that take part in a call, disabled or not. */
export function fieldsOf(source: unknown, settings: Settings): Field[] {
  const { include, exclude, ignoredTypes, keyExtractors } = settings;
  const isIgnored = ({ $el, type }: Field): boolean =>
    ignoredTypes.some((ignored) => ignored === type || $el.is(ignored));
  return findWrapped(source)
    .map(($el) => {
      const typed = { $el, type: typeOf($el) };
      return { ...typed, key: hookFor(keyExtractors, typed, 'key extractor')($el) as string };
    })
    .filter((field) =>
      include ? include.includes(field.key) : !exclude.includes(field.key) && !isIgnored(field),
    );
}
