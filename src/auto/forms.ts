// What the words of `data-formwire` ask for.
import { connect, type Connection, type ConnectOptions } from '../connect/index.ts';
import { guard, type Guard } from '../guard/guard.ts';
import { anyLibrary } from '../presets/libraries/any-library.ts';
import { markedForms } from './marked-forms.ts';

type Options = ConnectOptions<unknown>;

/** Options for every form, or a function that gives those of one. */
export type Configuration = Options | ((form: HTMLFormElement) => Options | undefined);

/** The options of `connect` for each word. `guard` is none of them, as it asks for another function. */
const WORDS = new Map<string, Options>([
  ['draft', { draft: true }],
  ['notice', { draft: true }],
  ['warn', { warn: true }],
  ['url', { url: true }],
  ['autosave', { autosave: true }],
  ['live', { validateOn: 'blur' }],
  ['json', { json: true }],
  ['native', { send: false }],
]);

function optionsFor(list: string[], given: Options): Options {
  const options = Object.assign(
    { library: anyLibrary },
    given,
    ...list.map((word) => WORDS.get(word)),
  ) as Options;
  // Each of these may have options of their own.
  for (const name of ['autosave', 'draft', 'url', 'warn'] as const) {
    if (given[name]) Object.assign(options, { [name]: given[name] });
  }
  if (list.includes('notice')) options.draft = { ...(options.draft as object), notice: true };
  return options;
}

export const forms = markedForms<Options, Guard>((form, words, given) =>
  words.includes('guard')
    ? guard(form, { ...given, signal: given.signal ?? undefined })
    : connect(form, optionsFor(words, given)),
);

/**
 * Gives the options that a form's `data-formwire` does not. Forms that are connected already are
 * connected anew, and keep their unsaved changes.
 *
 * @example
 * configure({ ...forRails, ...forTurbo });
 */
export function configure(options: Configuration): void {
  forms.configure(options);
}

/**
 * The connection of a form that has `data-formwire` and is in the page. With the word `guard`, it has
 * only the members of a `Guard`.
 *
 * @example
 * await connectionOf(form)?.load(record);
 */
export function connectionOf(form: HTMLFormElement): Connection | undefined {
  return forms.connectionOf(form) as Connection | undefined;
}
