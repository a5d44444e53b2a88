import { descendants, isForm } from '../../../form/dom.ts';
import { findControls } from '../../../form/walk/find-controls.ts';

/** Hooks get every control as an input, which has the properties that most of them need. */
export type Control = HTMLInputElement;

/** An element, or a view that has one, as in Backbone. */
export type Source = Element | DocumentFragment | { el: Element };

/** Hooks by an input's `type` attribute, `select`, `textarea` or `default`. */
export type Registry<Rest extends unknown[], Result> = Record<
  string,
  ((element: Control, ...rest: Rest) => Result) | undefined
>;

/** Which controls take part, and under what keys. */
export interface ControlOptions {
  keyExtractors?: Registry<[], string>;
  /** Only these exact keys, even if excluded or ignored. */
  include?: string[];
  exclude?: string[];
  /** CSS selectors of controls to skip. */
  ignoredTypes?: string[];
}

interface Keyed {
  control: Control;
  type: string;
  key: string;
}

/** Makes the look-up of a hook by type. A built-in one for a type wins over the caller's `default`. */
export function hookTable<Hook>(
  given: Record<string, Hook | undefined> = {},
  builtIn: Record<string, Hook>,
): (type: string) => Hook {
  const hooks = new Map([
    ...Object.entries(builtIn),
    ...Object.entries(given).filter(([, hook]) => hook),
  ]);
  return (type) => (hooks.get(type) ?? hooks.get('default'))!;
}

/** Every descendant control, disabled or not, but for submit and reset buttons. */
export function keyedControls(source: Source, options: ControlOptions): Keyed[] {
  const { include, exclude, ignoredTypes, keyExtractors } = options;
  const extractorFor = hookTable(keyExtractors, { default: (element) => element.name });
  const root = (source && !('nodeType' in source) && source.el) || (source as Element);
  const elements = root && isForm(root) ? descendants(root) : findControls(root, []);
  return (elements as Control[])
    .filter(
      ({ localName, type }) =>
        /^(input|select|textarea)$/.test(localName) && !/^(submit|reset)$/.test(type),
    )
    .map((control) => {
      const type =
        control.localName === 'input'
          ? (control.getAttribute('type') || 'text').toLowerCase()
          : control.localName;
      return { control, type, key: extractorFor(type)(control) };
    })
    .filter(({ control, key }) =>
      include
        ? include.includes(key)
        : !exclude?.includes(key) && !ignoredTypes?.some((selector) => control.matches(selector)),
    );
}
