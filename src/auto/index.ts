// Importing this connects each `<form data-formwire>`, now and later. On a server it does nothing.
import { connect, type Connection, type ConnectOptions } from '../connect/index.ts';
import { guard, type Guard } from '../guard/guard.ts';
import { anyLibrary } from '../presets/libraries/any-library.ts';
import { joinSite } from '../state/session/every-page.ts';
import { markedForms } from './marked-forms.ts';

type Options = ConnectOptions<unknown>;

/** What each word of the attribute asks for. */
const WORDS = new Map<string, Options>([
  ['draft', { draft: true }],
  ['notice', { draft: true }],
  ['warn', { warn: true }],
  ['url', { url: true }],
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
  // `draft` and `url` may have options of their own.
  for (const name of ['draft', 'url'] as const) {
    if (given[name]) Object.assign(options, { [name]: given[name] });
  }
  if (list.includes('notice')) options.draft = { ...(options.draft as object), notice: true };
  return options;
}

const forms = markedForms<Options, Guard>((form, words, given) =>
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
export function configure(
  options: Options | ((form: HTMLFormElement) => Options | undefined),
): void {
  forms.configure(options);
}

/**
 * The connection of a form that has `data-formwire` and is in the page. With the word `guard` it is a `Guard`.
 *
 * @example
 * await connectionOf(form)?.load(record);
 */
export function connectionOf<Made extends Guard = Connection>(
  form: HTMLFormElement,
): NoInfer<Made> | undefined {
  return forms.connectionOf(form) as Made | undefined;
}

joinSite(forms.watch);
