// Removing all drafts, as a user signs out.
import { mistake } from '../../data/arguments.ts';
import { builtIn, invoke, isForm, on, onAbort, onPage, windowOf } from '../../form/surface.ts';
import { draftsAt, isDefaultKey, keysOf, listsKeys, type DraftStorage } from './storage.ts';

const MARK = 'data-formwire-clear';
/** It tells the page's forms, which would else store their edits again. */
const EVENT = 'formwire:clear';

/** Options of {@link clearDrafts}. */
export interface ClearOptions {
  /** Default: `localStorage`. */
  storage?: DraftStorage;
  /** Removes only the drafts of this user. Default: everyone's, and those with no owner. */
  user?: string | number;
}

export function clearStorage(storage: DraftStorage, user?: ClearOptions['user']): void {
  for (const key of keysOf(storage)) {
    const stored = draftsAt(storage, key);
    const isMeant =
      user === undefined
        ? stored || isDefaultKey(key)
        : stored && (stored.user ?? '') === `${user}`;
    if (isMeant) storage.removeItem(key);
  }
}

/** Even asking for it throws where it is blocked, and then it has no drafts. */
function localStorageOf(view: typeof globalThis): DraftStorage | undefined {
  try {
    return view.document && view.localStorage;
  } catch {
    return undefined;
  }
}

/** With no `storage` in the `detail`, each form clears its own. */
function clear(
  view: typeof globalThis,
  storage: DraftStorage | undefined,
  detail: ClearOptions,
): void {
  if (view.document) view.dispatchEvent(new view.CustomEvent(EVENT, { detail }));
  if (storage) clearStorage(storage, detail.user);
}

/**
 * Removes formwire's drafts from a storage, and nothing else. A form in this page keeps what it
 * shows, and stores a draft again only at its next edit.
 *
 * @throws `TypeError` for a storage that cannot list its keys.
 * @example
 * signOut.onclick = () => clearDrafts();
 */
export function clearDrafts({
  storage = localStorageOf(globalThis),
  user,
}: ClearOptions = {}): void {
  if (storage) clear(globalThis, storage, { storage, user });
  if (storage && !listsKeys(storage)) throw mistake('storage to have length and key()', storage);
}

/** A marked form is submitted, and all else is clicked. */
function onUse(event: Event): void {
  const isSubmit = event.type === 'submit';
  const elements = isSubmit
    ? [event.target, (event as SubmitEvent).submitter]
    : event.composedPath();
  const marked = (elements as Element[]).find(
    (each) =>
      each &&
      builtIn(each, 'nodeType') === 1 &&
      invoke(each, 'hasAttribute', MARK) &&
      (isSubmit || !isForm(each)),
  );
  if (marked) clear(windowOf(marked), localStorageOf(windowOf(marked)), {});
}

/** How many need the one listener of each page. */
const counts = new WeakMap<Document, number>();

export function hearClearMarks(page: Document, signal?: AbortSignal): void {
  const count = (by: number): number => counts.set(page, (counts.get(page) ?? 0) + by).get(page)!;
  const stop = on(page, ['click', 'submit'], onUse, true);
  count(1);
  if (signal) onAbort(signal, () => count(-1) || stop());
}

/** Tells a form when drafts are cleared, by a call or by a mark. */
export function onClear(
  form: HTMLFormElement,
  signal: AbortSignal,
  listener: (options: ClearOptions) => void,
): void {
  hearClearMarks(builtIn(form, 'ownerDocument'), signal);
  onAbort(
    signal,
    onPage(form, windowOf(form), [EVENT], (event) =>
      listener((event as CustomEvent<ClearOptions>).detail),
    ),
  );
}
