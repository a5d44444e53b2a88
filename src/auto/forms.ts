// Connecting each `<form data-formwire>` while it is in the page.
import { connect, type Connection, type ConnectOptions } from '../connect/index.ts';
import { mistake } from '../data/arguments.ts';
import { builtIn, checkForm, descendants, invoke } from '../form/surface.ts';
import { anyLibrary } from '../presets/libraries/any-library.ts';

type Options = ConnectOptions<unknown>;

/** Options for every form, or a function that gives those of one. */
export type Configuration = Options | ((form: HTMLFormElement) => Options | undefined);

const MARKED = 'form[data-formwire]';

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

/** Each connection, and the words that it was made for. */
const connections = new Map<HTMLFormElement, [Connection, string]>();
let configuration: Configuration = {};

const wordsOf = (form: HTMLFormElement): string | null =>
  builtIn(form, 'isConnected') ? invoke(form, 'getAttribute', 'data-formwire') : null;

function optionsFor(form: HTMLFormElement, words: string): Options {
  const given = (typeof configuration === 'function' ? configuration(form) : configuration) ?? {};
  const list = words.split(/\s+/);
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

function disconnect(form: HTMLFormElement): void {
  connections.get(form)?.[0].stop();
  connections.delete(form);
}

/** Gives a form the connection that its attribute asks for, or none. */
function update(form: HTMLFormElement): void {
  const words = wordsOf(form);
  if (words === (connections.get(form)?.[1] ?? null)) return;
  disconnect(form);
  if (words !== null) connections.set(form, [connect(form, optionsFor(form, words)), words]);
}

/** The forms that have gone are stopped first, so that they can hand their unsaved changes over. */
export function updateAll(found: Element[]): void {
  for (const form of new Set([...connections.keys(), ...(found as HTMLFormElement[])])) {
    // One form's mistake is reported, and leaves the others connected.
    void new Promise(() => update(form));
  }
}

/** The marked forms that a node is or holds. */
export const formsIn = (node: Node): Element[] =>
  'querySelectorAll' in node
    ? [
        ...(builtIn(node, 'nodeType') === 1 && invoke(node as Element, 'matches', MARKED)
          ? [node as Element]
          : []),
        ...descendants(node, MARKED),
      ]
    : [];

/**
 * Gives the options that a form's `data-formwire` does not. Forms that are connected already are
 * connected anew, and keep their unsaved changes.
 *
 * @example
 * configure({ ...forRails, ...forTurbo });
 */
export function configure(options: Configuration): void {
  if (Object(options) !== options) throw mistake('options, or a function of the form', options);
  configuration = options;
  const forms = [...connections.keys()];
  forms.forEach(disconnect);
  updateAll(forms);
}

/**
 * The connection of a form that has `data-formwire` and is in the page.
 *
 * @example
 * await connectionOf(form)?.load(record);
 */
export function connectionOf(form: HTMLFormElement): Connection | undefined {
  checkForm(form);
  updateAll([form]);
  return connections.get(form)?.[0];
}
