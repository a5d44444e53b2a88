import { oneOf } from '../data/arguments.ts';
import { checkForm } from '../form/check-form.ts';
import { builtIn, windowOf } from '../form/dom.ts';
import { listen, on } from '../form/listen.ts';
import { serialize } from '../form/serialize.ts';
import { disabledByFieldset } from '../form/walk/fieldsets.ts';
import type { DeserializeReport } from '../form/write/apply/report.ts';
import type { WritableData } from '../form/write/data/normal-form.ts';
import { editors } from '../rows/editors.ts';
import { defaultsOf } from './defaults.ts';
import { entryIn, parametersIn, parametersOf, partsIn } from './query.ts';
import { restore } from './restore.ts';
import { stopping, type Admits, type StateOptions } from './scope.ts';
import { secretsOf } from './secrets.ts';
import { isSame, isWritable, readerOf, type Snapshot } from './snapshot.ts';
import { isEdit, timer, watch } from './watch.ts';

/** Options of {@link syncUrl}: those of `serialize` and `fill`, and these. */
export interface SyncUrlOptions extends StateOptions {
  /** `'push'` makes each change a step for Back. Default: `'replace'`. */
  history?: 'replace' | 'push';
  /** How long after the last edit the URL is written, in milliseconds. Default: 300. */
  delay?: number;
  /**
   * The data of the form for a URL that says nothing; a control that it lacks is blank. Give it
   * where the server renders the query into the form. Default: the markup's.
   */
  defaults?: WritableData;
  /** Gets the form's object after the user or the URL has changed it. */
  onChange?: (data: Record<string, unknown>) => void;
}

/** What {@link syncUrl} returns. */
export interface UrlSync {
  /** The report of writing the URL into the form at the start, or `undefined` if that was stopped. */
  ready: Promise<DeserializeReport | undefined>;
  stop: () => void;
}

/** The most rows that one URL may ask for, in all its lists. */
const MAX_ROWS = 1000;

/**
 * Keeps a form and the query string the same: at load, on edits, and on Back and Forward. Values at
 * their default are left out, and so is all that `persist` never stores.
 *
 * @throws `TypeError` for a wrong form or option.
 * @example
 * syncUrl(form, { history: 'push', onChange: showProducts });
 */
export function syncUrl(form: HTMLFormElement, options: SyncUrlOptions = {}): UrlSync {
  checkForm(form);
  const mode = oneOf('history', options.history, ['replace', 'push']);
  const view = windowOf(form);
  const { location, history } = view;
  const secrets = secretsOf(form);
  const admits: Admits = (control, name) =>
    secrets.admits(control, name) &&
    !control.hasAttribute('disabled') &&
    !disabledByFieldset()(control);
  const reader = readerOf(form, options, admits);
  /** By part, for every part that the form has had. A parameter of any other is not ours. */
  const defaults: Snapshot = new Map();
  /** The form's parameters, and the URL's whole query, when the two were last made the same. */
  let known = { own: '', search: location.search };
  /** The path at which the user made the edit that is waiting, if there is one. */
  let editedAt: string | undefined;
  let loading: AbortController | undefined;

  /** A framework keeps a control's markup in step with its value, so a default is learnt just once. */
  function read(): Snapshot {
    const now = new Map([...reader.read()].filter(([, part]) => isWritable(part)));
    const unknown = new Map([...now].filter(([name]) => !defaults.has(name)));
    for (const [name, part] of defaultsOf(unknown, options, options.defaults)) {
      defaults.set(name, part);
    }
    return now;
  }

  const ownIn = (now: Snapshot): string =>
    [...now]
      .flatMap(([name, part]) => (isSame(part, defaults.get(name)) ? [] : parametersOf(part)))
      .join('&');
  const tell = (): void => options.onChange?.(serialize(form, { ...options, format: 'object' }));

  function write(): void {
    const now = read();
    const own = ownIn(now);
    // A page may disable all its fields while it loads results.
    const isUsable = [...now.values()].some(({ fields }) =>
      fields.some(({ type }) => type !== 'hidden'),
    );
    if (loading || !isUsable) return;
    const path = editedAt;
    editedAt = undefined;
    if (
      own === known.own ||
      !builtIn(form, 'isConnected') ||
      (path ?? location.pathname) !== location.pathname
    ) {
      return;
    }
    const url = new URL(location.href);
    const others = parametersIn(url.search).filter(
      (parameter) => !defaults.has(reader.partOf(entryIn(parameter)[0])),
    );
    url.search = [...others, own].filter(Boolean).join('&');
    // What the page does by itself, perhaps in answer to Back, must not cut off the way forward.
    history[mode === 'push' && path ? 'pushState' : 'replaceState'](history.state, '', url.href);
    known = { own, search: location.search };
    tell();
  }
  const writing = timer(write, options.delay ?? 300);

  async function load(
    isKept: (control: Element) => boolean,
  ): Promise<DeserializeReport | undefined> {
    loading?.abort();
    const { signal } = (loading = new AbortController());
    const before = read();
    const asked = partsIn((known.search = location.search), reader);
    const resets = [...defaults].filter(
      ([name, part]) =>
        !asked.has(name) &&
        !isSame(part, before.get(name)) &&
        !part.fields.some(({ control }) => isKept(control)),
    );
    const resize = options.rows ?? editors.get(form)?.resize;
    let room = MAX_ROWS;
    const rows = (name: string, count: number): unknown =>
      !reader.shutLists.has(name) && count <= room && ((room -= count), resize?.(name, count));
    editedAt = undefined;
    try {
      const contents = new Map([...resets, ...asked]);
      const report = await restore(
        form,
        contents,
        { ...options, signal, rows: resize && rows },
        reader,
      );
      loading = undefined;
      const own = ownIn(read());
      if (editedAt) writing.start();
      else known.own = own;
      if (own !== ownIn(before)) tell();
      return {
        ...report,
        unplaced: report.unplaced.filter((name) => asked.has(reader.partOf(name))),
      };
    } catch (error) {
      if (signal.aborted) return;
      loading = undefined;
      throw error;
    }
  }

  function onEvent(event: Event): void {
    if (loading && !(event.isTrusted && event.type === 'input')) return;
    // The page that a link leads to must come back to the form as it is now.
    if (event.type === 'click' && (event.target as Partial<Element>).closest?.('a[href]')) {
      writing.flush();
    }
    editedAt = location.pathname;
    if (isEdit(event)) writing.cancel();
    writing.start();
  }

  function onTraversal(): void {
    if (location.search === known.search || !builtIn(form, 'isConnected')) return;
    writing.cancel();
    void load(() => false);
  }

  const stops = [
    watch(form, onEvent, writing.start),
    listen(form, ['focusin'], read),
    on(view, ['popstate'], onTraversal),
    writing.cancel,
    () => loading?.abort(),
    secrets.stop,
  ];

  // A server that renders the query has made the rows that it names, and those are no default.
  read();
  for (const name of options.defaults ? partsIn(location.search, reader).keys() : []) {
    const part = defaults.get(name);
    if (part?.isList) defaults.set(name, { ...part, entries: [], rows: undefined });
  }
  // What the user has begun to type, before this script came, is theirs.
  const ready = load((control) => control.matches(':focus') && !options.defaults);
  return { ready, stop: stopping(options, stops) };
}
