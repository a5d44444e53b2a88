import { checkList, oneOf } from '../../data/arguments.ts';
import {
  builtIn,
  disabledByFieldset,
  onAbort,
  onPage,
  timer,
  watchForm,
  windowOf,
  type Author,
  type DeserializeReport,
  type Watcher,
  type WritableData,
} from '../../form/surface.ts';
import type { Secrets } from '../secrets/secrets.ts';
import { objectOf, stateSettings, type StateOptions } from '../snapshots/settings.ts';
import type { Part } from '../snapshots/snapshot.ts';
import { formQuery } from './form-query.ts';
import { historyQuota, INTERVAL_MS } from './history-quota.ts';
import { sendBlanks } from './send-blanks.ts';
import { urlReader } from './url-reader.ts';

/** Options of `syncUrl`: those of `serialize` and `fill`, and these. */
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
  /** Names, such as `page`, that go back to their default when another field is edited. */
  resets?: readonly string[];
  /** Gets the form's object after the user or the URL has changed it. */
  onChange?: (data: Record<string, unknown>) => void;
}

const isFocused = ({ fields }: Part): boolean =>
  fields.some(({ control }) => control.matches(':focus'));

/** Keeps a form and the query string the same until `signal` aborts. Resolves to the report of the first write. */
export function followUrl(
  form: HTMLFormElement,
  options: SyncUrlOptions,
  secrets: Secrets,
  signal: AbortSignal,
): Promise<DeserializeReport | undefined> {
  const mode = oneOf('history', options.history, ['replace', 'push']);
  const { defaults, delay = 300, resets = [], onChange } = options;
  checkList('resets', resets, "a list of names, such as ['page']");
  const settings = stateSettings(options);
  const view = windowOf(form);
  const { location, history } = view;
  const watcher: Watcher = {};
  const state = watchForm(form, signal, watcher);
  const reader = urlReader(
    form,
    settings,
    (field) =>
      !secrets.isLikely(field, 'url') &&
      !field.control.hasAttribute('disabled') &&
      !disabledByFieldset()(field.control),
    (text, field) => secrets.isCard(text, field, 'url'),
  );
  const query = formQuery(state, reader, location.search, settings, defaults);
  /** The form's parameters, and the URL's whole query, when the two were last made the same. */
  let [own, search] = [query.read(), location.search];
  /** The path at which the user made the edit that is waiting, if there is one. */
  let editedAt: string | undefined;
  let isLoading = false;
  let resetsPending = 0;
  let takeTurn = historyQuota();
  /** It ends the last write to the form, which may go on waiting for a select's options. */
  let ending = new AbortController();

  function startAnew(): AbortSignal {
    ending.abort();
    return (ending = new AbortController()).signal;
  }

  const tell = (): void => onChange?.(objectOf(form, settings));

  function writeUrl(): void {
    const now = query.read();
    if (isLoading || resetsPending || now === undefined) return;
    // What the page does by itself, perhaps in answer to Back, must not cut off the way forward.
    const method = mode === 'push' && editedAt ? 'pushState' : 'replaceState';
    const hasLeft =
      !builtIn(form, 'isConnected') || (editedAt ?? location.pathname) !== location.pathname;
    const isNews = now !== own && !hasLeft;
    if (isNews && !takeTurn()) return retrying.start();
    editedAt = undefined;
    if (!isNews) return;
    const url = new URL(location.href);
    url.search = query.merge(url.search, now);
    if (url.href !== location.href) history[method](history.state, '', url.href);
    [own, search] = [now, location.search];
    tell();
  }
  const writing = timer(writeUrl, delay);
  const retrying = timer(writeUrl, INTERVAL_MS);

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

  function noteChange(): void {
    editedAt = location.pathname;
    writing.start();
  }

  function onEdit(target: Element, author: Author): void {
    if (state.isRemoved() || (isLoading && author !== 'user')) return;
    writing.cancel();
    noteChange();
    if (author !== 'user' || resets.includes(reader.partOf(target.getAttribute('name') ?? ''))) {
      return;
    }
    // The URL waits for that, so that no step of the history has the new filter with the old page.
    const work = resets.length ? query.reset(resets, ending.signal) : undefined;
    if (work) resetsPending++;
    void work?.catch(() => {}).then(() => (resetsPending--, writing.start()));
  }

  function onAction({ type, target }: Event): void {
    // A framework keeps a control's markup in step with its value, so its default is learnt before an edit.
    if (type === 'focusin') query.read();
    if (state.isRemoved() || isLoading || !/^(click|keyup|input|change)/.test(type)) return;
    // The page that a link leads to must come back to the form as it is now.
    if (type === 'click' && (target as Partial<Element>).closest?.('a[href]')) {
      takeTurn = historyQuota();
      writing.flush();
      retrying.flush();
    }
    noteChange();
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

  Object.assign(watcher, {
    onEdit,
    onAction,
    onMarkup: () => state.isRemoved() || writing.start(),
    // A reset leaves a hidden input as it is, and knows nothing of `defaults`.
    onReset: () => isLoading || (noteChange(), resetting.start()),
  } satisfies Watcher);
  onAbort(
    signal,
    sendBlanks(form, query.blanks),
    onPage(form, view, ['popstate'], onTraversal),
    writing.cancel,
    retrying.cancel,
    resetting.cancel,
    () => ending.abort(),
  );

  // What the user has begun to type, before this script came, is theirs.
  return writeForm((part) => isFocused(part) && !defaults);
}
