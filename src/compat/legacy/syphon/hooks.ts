// The four kinds of hook, and those that are built in.
import { choiceText } from '../choose-options.ts';
import type { Wrapped } from './wrapped.ts';

/** It is declared as a method so that a hook may narrow its parameters, as to `JQuery`. */
type Hook<Rest extends unknown[], Result> = {
  hook($el: Wrapped, ...rest: Rest): Result;
}['hook'];

/** Gives the key of a control. */
export type KeyExtractor = Hook<[], unknown>;
/** Gives the value of a control. */
export type InputReader = Hook<[], unknown>;
/** Shows a value in a control. The value is `undefined` if the data has none. */
export type InputWriter = Hook<[value: unknown], unknown>;
/** Says whether a value goes into the result. */
export type KeyAssignmentValidator = Hook<[key: string, value: unknown], unknown>;

function dataName($el: Wrapped): string {
  const name = $el.data('name');
  // jQuery turns an attribute such as "7" or "null" into a value.
  return typeof name === 'string' ? name : ($el.attr('data-name') ?? choiceText(name));
}

export const EXTRACTORS: Record<string, KeyExtractor> = {
  default: ($el) => $el.prop('name') || dataName($el),
};

export const READERS: Record<string, InputReader> = {
  default: ($el) => $el.val(),
  contenteditable: ($el) => $el.html(),
  checkbox: ($el) => ($el.prop('indeterminate') ? null : $el.prop('checked')),
};

export const WRITERS: Record<string, InputWriter> = {
  default($el, value) {
    // A file input throws for any text but a blank.
    if ($el.prop('type') !== 'file' || !choiceText(value)) $el.val(value);
  },
  contenteditable($el, value) {
    if (value !== undefined) $el.html(value);
  },
  checkbox($el, value) {
    if (value === undefined) return;
    $el.prop('indeterminate', value === null);
    if (value !== null) $el.prop('checked', !!value);
  },
  radio($el, value) {
    $el.prop('checked', value != null && $el.val() === choiceText(value));
  },
};

export const VALIDATORS: Record<string, KeyAssignmentValidator> = {
  default: () => true,
  radio: ($el) => $el.prop('checked'),
};

const BUILT_IN = new Set(
  [EXTRACTORS, READERS, WRITERS, VALIDATORS].flatMap((hooks) => Object.values<unknown>(hooks)),
);

export const isBuiltIn = (hook: unknown): boolean => BUILT_IN.has(hook);
