import { oneOf } from '../data/arguments.ts';
import { checkForm } from '../form/check-form.ts';
import { builtIn, windowOf } from '../form/dom.ts';
import { listen, on, onReset } from '../form/listen.ts';
import { serialize } from '../form/serialize.ts';
import { disabledByFieldset } from '../form/walk/fieldsets.ts';
import type { DeserializeReport } from '../form/write/apply/report.ts';
import type { WritableData } from '../form/write/data/normal-form.ts';
import { formQuery } from './form-query.ts';
import { stopping, type Admits, type StateOptions } from './scope.ts';
import { secretsOf } from './secrets.ts';
import { sendBlanks } from './send-blanks.ts';
import { readerOf, type Part } from './snapshot.ts';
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

const isFocused = ({ fields }: Part): boolean =>
  fields.some(({ control }) => control.matches(':focus'));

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
  const query = formQuery(form, readerOf(form, options, admits), location.search, options);
  /** The form's parameters, and the URL's whole query, when the two were last made the same. */
  let [own, search] = [query.read(), location.search];
  /** The path at which the user made the edit that is waiting, if there is one. */
  let editedAt: string | undefined;
  let isLoading = false;
  /** It ends the last write to the form, which may go on waiting for a select's options. */
  let ending = new AbortController();

  function startAnew(): AbortSignal {
    ending.abort();
    return (ending = new AbortController()).signal;
  }

  const tell = (): void => options.onChange?.(serialize(form, { ...options, format: 'object' }));

  function writeUrl(): void {
    const now = query.read();
    if (isLoading || now === undefined) return;
    // What the page does by itself, perhaps in answer to Back, must not cut off the way forward.
    const method = mode === 'push' && editedAt ? 'pushState' : 'replaceState';
    const hasLeft =
      !builtIn(form, 'isConnected') || (editedAt ?? location.pathname) !== location.pathname;
    editedAt = undefined;
    if (now === own || hasLeft) return;
    const url = new URL(location.href);
    url.search = query.merge(url.search, now);
    if (url.href !== location.href) history[method](history.state, '', url.href);
    [own, search] = [now, location.search];
    tell();
  }
  const writing = timer(writeUrl, options.delay ?? 300);

  async function writeForm(
    isKept: (part: Part) => boolean,
  ): Promise<DeserializeReport | undefined> {
    writing.cancel();
    const signal = startAnew();
    isLoading = true;
    [editedAt, search] = [undefined, location.search];
    try {
      const report = await query.write(search, signal, isKept);
      const before = own;
      // What the user has edited meanwhile is yet to go into the URL.
      own = editedAt ? undefined : query.read();
      if (editedAt) writing.start();
      else if (own !== before) tell();
      return report;
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      if (!signal.aborted) isLoading = false;
    }
  }

  function onEvent(event: Event): void {
    if (isLoading && !(event.isTrusted && event.type === 'input')) return;
    // The page that a link leads to must come back to the form as it is now.
    if (event.type === 'click' && (event.target as Partial<Element>).closest?.('a[href]')) {
      writing.flush();
    }
    editedAt = location.pathname;
    if (isEdit(event)) writing.cancel();
    writing.start();
  }

  function onTraversal(): void {
    if (location.search !== search && builtIn(form, 'isConnected')) void writeForm(() => false);
  }

  async function writeDefaults(): Promise<void> {
    const signal = startAnew();
    await query
      .write('', signal, () => false)
      .catch((error: unknown) => {
        if (!signal.aborted) throw error;
      });
  }
  const resetting = timer(() => void writeDefaults(), 0);

  const stops = [
    // A reset leaves a hidden input as it is, and knows nothing of `defaults`.
    onReset(form, () => isLoading || resetting.start()),
    sendBlanks(form, query.blanks),
    watch(form, onEvent, writing.start),
    listen(form, ['focusin'], query.read),
    on(view, ['popstate'], onTraversal),
    writing.cancel,
    resetting.cancel,
    () => ending.abort(),
    secrets.stop,
  ];

  // What the user has begun to type, before this script came, is theirs.
  const ready = writeForm((part) => isFocused(part) && !options.defaults);
  return { ready, stop: stopping(options, stops) };
}
