// A baseline belongs to its record, and not to an element. When a page's library replaces or morphs a
// form, the next rendering learns here what the last had not saved. It is all in memory.
import { showsErrors } from '../evidence/marks.ts';
import { builtIn, descendants, invoke, itemsOf } from '../form/surface.ts';
import type { Port } from '../state/session/library.ts';
import type { Inherit, Inheritance, Session } from '../state/session/session.ts';
import { withoutLatest } from '../state/drafts/merge.ts';
import type { Storable } from '../state/drafts/storable.ts';
import { changedNames, sameTexts } from '../state/snapshots/compare.ts';
import type { Contents } from '../state/snapshots/contents.ts';
import type { StoredDraft } from '../state/snapshots/draft.ts';
import {
  destroyedLast,
  entriesNamed,
  sends,
  withRows,
  type Snapshot,
} from '../state/snapshots/snapshot.ts';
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
  pageKey: string;
  identity: string;
  cause: Cause;
  leftAt: number;
  /** Its draft, and what of that is later than its last submit. */
  parts: Contents;
  sinceSent: Contents | undefined;
  isRestored: boolean;
  isSent: boolean;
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
  inherit: Inherit;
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
function takeLeftBehind(
  form: HTMLFormElement,
  key: string,
  errorSelector: string,
): LeftBehind | undefined {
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
  if (found.cause === 'submitted' && !showsErrors(form, errorSelector)) return;
  if (!isRecent(found)) return { ...found, cause: 'left' };
  return found.cause === 'submitted' ? { ...found, cause: 'refused' } : found;
}

/** A server that renders a part again may spell its hidden inputs otherwise, so they count only by themselves. */
function seenIn({ seenIn, entriesOf }: Storable, snapshot: Snapshot, name: string): string {
  const seen = entriesNamed(snapshot, name, seenIn);
  return JSON.stringify(
    (seen.length ? seen : entriesNamed(snapshot, name, entriesOf)).filter(sends),
  );
}

function inheritance({ baseline, draft }: Session, left: LeftBehind): Inheritance {
  const { pageKey, cause, saved, seen, parts, sinceSent, isRestored, isSent } = left;
  const now = baseline.snapshot;
  const onServer = withSavedValues(now, saved);
  // An echo has the user's values, if perhaps in the server's spelling.
  const unsaved = /refused|echoed/.test(cause)
    ? changedNames(onServer, now, sameTexts(baseline.state))
    : [...seen].flatMap(([name, text]) => (text === seenIn(draft.storable, now, name) ? name : []));
  baseline.correct(onServer, unsaved);
  const shown = unsaved.filter((name) => parts.has(name));
  if (cause === 'left') return { pageKey, shown, isSent: isSent && shown.length > 0 };

  const draftOf = (
    all: Contents | undefined,
    isWanted: (name: string) => boolean,
  ): StoredDraft => ({
    parts: new Map([...(all ?? [])].filter(([name]) => isWanted(name))),
    savedAt: Date.now(),
    isUnbroken: true,
  });
  // What an echo lacks, the server has taken back at the user's wish.
  const missing = draftOf(
    parts,
    (name) => !unsaved.includes(name) && (cause !== 'echoed' || !seen.has(name)),
  );
  // What the user has changed since the submit is written over the refusal that shows that submit.
  const later = draftOf(sinceSent, (name) => cause === 'refused' && unsaved.includes(name));
  const others = [...parts.keys()].filter((name) => !shown.includes(name));
  const adapt: Inheritance['adapt'] = (stored) => [
    ...withoutLatest(stored, others),
    missing,
    { ...later, origin: withRows(now, destroyedLast) },
  ];
  return { pageKey, shown, adapt, isRestored };
}

export function handOverOf(form: HTMLFormElement, { session, settings }: Port): HandOver {
  let identity: string | undefined;
  /** A session that is yet to open has nothing to hand over. */
  let opened: Session | undefined;

  const forget = (): void => void byKey.delete(session().key());

  function leave(cause: Cause): void {
    if (opened !== session()) return;
    const { baseline, draft, key, pageKey } = opened;
    if (cause === 'submitted') draft.markSent();
    draft.flush();
    forget();
    identity = identityOf(form);
    const [{ parts }, now] = [draft.unsaved.find(), baseline.read()];
    const saved = savedValuesOf(
      baseline.snapshot,
      now,
      sameTexts(baseline.state),
      draft.storable.entriesOf,
    );
    const names = [...saved.parts.keys(), ...saved.lists.keys()];
    if (!names.length && !parts.size) return;
    const seen = new Map(names.map((name) => [name, seenIn(draft.storable, now, name)]));
    const { isRestored, isSent } = draft.state;
    byKey.set(key(), {
      key: key(),
      pageKey: pageKey(),
      identity,
      cause,
      leftAt: Date.now(),
      parts,
      sinceSent: draft.unsaved.afterSave(),
      isRestored,
      isSent,
      saved,
      seen,
    });
    for (const each of [...byKey.keys()].slice(0, -MAX_FORMS)) byKey.delete(each);
  }

  return {
    leave,
    forget,
    isSameForm: () => identity === identityOf(form),
    inherit(next) {
      const left = takeLeftBehind(form, (opened = next).key(), settings.errorSelector);
      return left && inheritance(next, left);
    },
  };
}
