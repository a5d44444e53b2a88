// A baseline belongs to its record, and not to an element. When a page's library replaces or morphs a
// form, the next rendering learns here what the last had not saved. It is all in memory.
import type { ConnectionParts } from '../page-library.ts';
import { showsErrors, type DraftStatus, type Inheritance } from '../record.ts';
import { builtIn, descendants, invoke, itemsOf, stopAll, watchForm } from '../../form/surface.ts';
import { changedNames, sameTexts } from '../../state/snapshots/compare.ts';
import type { StoredDraft } from '../../state/drafts/store.ts';
import type { StoredParts } from '../../state/drafts/ids.ts';
import { entriesNamed, listsIn, sends, type Snapshot } from '../../state/snapshots/snapshot.ts';
import { savedValuesOf, withSavedValues, type SavedValues } from './saved-values.ts';

/** The most forms that are remembered. */
const MAX_FORMS = 50;
/** A form that comes later than this is no longer the work of the rendering that took the last one away. */
const RENDERING_MS = 5000;
const IDENTITY = /^(id|name|action|(data-)?hx-(get|post|put|patch))$/;

/**
 * Why a form has gone. The server has `refused` it, or may be answering it as it is `submitted`; it
 * has `echoed` its values to one of its controls; it has `refreshed` the page; or the user has `left`.
 */
export type Cause = 'refused' | 'submitted' | 'echoed' | 'refreshed' | 'left';

interface LeftBehind {
  /** The key of its draft. */
  key: string;
  identity: string;
  cause: Cause;
  leftAt: number;
  draft: StoredDraft;
  status: DraftStatus;
  saved: SavedValues;
  /** What the user saw in each unsaved part. */
  seen: Map<string, string>;
}

export interface HandOver {
  /** Notes what the form has not saved, or that it has saved all. */
  leave: (cause: Cause) => void;
  forget: () => void;
  /** Whether the form is still the one that has left, after a morph. */
  isSameForm: () => boolean;
  stop: () => void;
}

const byKey = new Map<string, LeftBehind>();

/** What tells the same form in another rendering. */
function identityOf(form: HTMLFormElement): string {
  const attributes = invoke(form, 'getAttributeNames')
    .filter((name) => IDENTITY.test(name))
    .map((name) => `${name}=${invoke(form, 'getAttribute', name)}`);
  const first = itemsOf(builtIn(form, 'elements')).find((each) =>
    each.matches('[name]:not([type=hidden],[data-row] *)'),
  );
  return [...attributes.sort(), first?.getAttribute('name')].join();
}

/** Takes what the last rendering of a form has left. The answer to a submit may come at another address. */
function takeLeftBehind(form: HTMLFormElement, key: string): LeftBehind | undefined {
  if (!byKey.size) return;
  const identity = identityOf(form);
  const isRecent = ({ leftAt }: LeftBehind): boolean => Date.now() - leftAt <= RENDERING_MS;
  const alike = [...byKey.values()].filter((each) => each.identity === identity);
  const answered = alike.filter((each) => isRecent(each) && !/refreshed|left/.test(each.cause));
  const hasTwin = (): boolean =>
    (descendants(builtIn(form, 'ownerDocument'), 'form') as HTMLFormElement[]).some(
      (other) => other !== form && identityOf(other) === identity,
    );
  const elsewhere = answered.length && !hasTwin() ? answered.pop() : undefined;
  const found = elsewhere ?? alike.find((each) => each.key === key);
  if (!found) return;
  byKey.delete(found.key);
  // After a submit that nothing has refused, the same values may be the server's.
  if (found.cause === 'submitted' && !showsErrors(form)) return;
  if (!isRecent(found)) return { ...found, cause: 'left' };
  return found.cause === 'submitted' ? { ...found, cause: 'refused' } : found;
}

export function handOverOf({
  baseline,
  unsaved,
  draft,
  record,
  loadWriter,
  report,
}: ConnectionParts): HandOver {
  const { state, settings } = baseline;
  const { form } = state;
  const { storable } = unsaved;
  const same = sameTexts(state);
  let identity: string | undefined;
  let writing: AbortController | undefined;
  const endWriting = (): void => writing?.abort();

  /** A server that renders a part again may spell its hidden inputs otherwise, so they count only by themselves. */
  function seenIn(snapshot: Snapshot, name: string): string {
    const seen = entriesNamed(snapshot, name, storable.seenIn);
    const entries = seen.length ? seen : storable.whole(snapshot, name).entries;
    return JSON.stringify(entries.filter(sends));
  }

  function forget(): void {
    byKey.delete(record.key!);
  }

  function leave(cause: Cause): void {
    const { key, status } = record;
    if (key === undefined) return;
    if (cause === 'submitted') draft.markSent();
    draft.flush();
    forget();
    identity = identityOf(form);
    const [unsavedParts, now] = [unsaved.find(), baseline.read()];
    const saved = savedValuesOf(
      baseline.snapshot,
      now,
      same,
      (part) => storable.whole({ parts: new Map([['', part]]), lists: new Map() }, '').entries,
    );
    const names = [...saved.parts.keys(), ...saved.lists.keys()];
    if (!names.length && !unsavedParts.parts.size) return;
    const seen = new Map(names.map((name) => [name, seenIn(now, name)]));
    byKey.set(key, {
      key,
      identity,
      cause,
      leftAt: Date.now(),
      draft: unsavedParts,
      status,
      saved,
      seen,
    });
    for (const each of [...byKey.keys()].slice(0, -MAX_FORMS)) byKey.delete(each);
  }

  /** Writes what the user has changed since the submit, over the refusal that shows that submit. */
  async function writeLater(parts: StoredParts, refusal: Snapshot): Promise<void> {
    const { signal } = (writing = new AbortController());
    const { restore } = await loadWriter();
    if (signal.aborted) return;
    const rows = new Map(
      listsIn(refusal).map(({ element, rows }) => [
        element,
        [...rows].sort((a, b) => +a.isDestroyed - +b.isDestroyed).map((row) => row.element),
      ]),
    );
    await restore(state, parts, settings, {
      signal,
      waitsUntil: signal,
      originalRows: (list) => rows.get(list),
    }).catch((error: unknown) => signal.aborted || report(error));
  }

  record.inherit = (ownKey): Inheritance | undefined => {
    endWriting();
    const left = takeLeftBehind(form, ownKey);
    if (!left) return;
    const { key, cause, saved, seen, status } = left;
    const now = baseline.snapshot;
    // An echo has the user's values, if perhaps in the server's spelling.
    const shown = /refused|echoed/.test(cause)
      ? changedNames(withSavedValues(now, saved), now, same)
      : [...seen].flatMap(([name, text]) => (text === seenIn(now, name) ? name : []));
    baseline.snapshot = withSavedValues(now, saved, shown);
    // A hidden input goes into a draft only once it has been edited.
    for (const name of shown.filter((each) => left.draft.parts.has(each))) {
      for (const { control, type } of now.parts.get(name)?.fields ?? []) {
        if (type === 'hidden') state.noteEdit(control, 'formwire');
      }
    }

    const since = cause === 'refused' ? [...(left.draft.submitted?.parts ?? [])] : [];
    const later = new Map(since.filter(([name]) => shown.includes(name)));
    if (later.size) writeLater(later, now).catch(report);
    // An offer stays an offer.
    if (cause === 'left' || status === 'offered') return { key, shown };
    // What an echo lacks, the server has taken back at the user's wish.
    const parts = [...left.draft.parts].filter(([name]) => cause !== 'echoed' || !seen.has(name));
    return { key, shown, unbroken: { draft: { parts: new Map(parts) }, status } };
  };

  return {
    leave,
    forget,
    isSameForm: () => identity === identityOf(form),
    stop: stopAll([endWriting, watchForm(form, { onRevert: endWriting })[1]]),
  };
}
