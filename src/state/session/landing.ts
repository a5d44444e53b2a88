// The page after a post reads its outcome from Navigation Timing and from its own markup.
import { outcomeOf, type Evidence } from '../../evidence/outcome.ts';
import { readPage } from '../../evidence/page.ts';
import { builtIn, on, windowOf, type SaveOutcome } from '../../form/surface.ts';
import { textOfStored } from '../drafts/format.ts';
import { draftsAt, type DraftStorage } from '../drafts/storage.ts';
import { isEmpty, type StoredDraft } from '../snapshots/draft.ts';
import { attempt, isFramed, noteIn, pageOf, setNote, STARTING_MS, type Note } from './post-note.ts';

/** Two pages' clocks may differ by this much, as browsers round them. */
const ROUNDING_MS = 200;

/** This page, as the answer to a submit. */
export interface Landing {
  note: Note;
  outcome: SaveOutcome;
  /** The form that it has rendered again with the submit's values, or with errors. */
  form?: Element;
}

const landings = new WeakMap<Document, Landing | undefined>();

/** Whether a draft is the one that was posted, and not an earlier offer or a later page's. */
const isPosted = ({ at, landed }: Note, { savedAt, sent, submitted }: StoredDraft): boolean =>
  !!(sent ?? submitted) && savedAt >= at && savedAt <= (landed?.at ?? Infinity);

/** What is left of a posted draft. Only one with `submitted` can be ended by a page's values. */
function after(outcome: SaveOutcome, draft: StoredDraft): StoredDraft {
  const { savedAt, submitted, subject } = draft;
  if (outcome === 'saved') {
    return { savedAt, subject, parts: submitted?.parts ?? new Map<never, never>() };
  }
  if (outcome === 'signed out') return { ...draft, submitted: undefined };
  return outcome === 'refused' ? { ...draft, sent: undefined } : draft;
}

function settleDraft(storage: DraftStorage, { note, outcome }: Landing): void {
  const stored = draftsAt(storage, note.key);
  if (!stored?.drafts.some((draft) => isPosted(note, draft))) return;
  const drafts = stored.drafts.map((each) => (isPosted(note, each) ? after(outcome, each) : each));
  const text = textOfStored({ ...stored, drafts: drafts.filter((each) => !isEmpty(each)) });
  if (text) storage.setItem(note.key, text);
  else storage.removeItem(note.key);
}

function findLanding(page: Document, storages: DraftStorage[]): Landing | undefined {
  const view = windowOf(page);
  const note = noteIn(view);
  const [timing] = view.performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  if (!note || !timing || note.isFramed !== isFramed(view)) return;
  const url = pageOf(timing.name);
  const delay = Date.now() - view.performance.now() - note.at;
  const isAnswer =
    !note.landed &&
    timing.type !== 'back_forward' &&
    pageOf(builtIn(page, 'referrer')) === note.from &&
    delay > -ROUNDING_MS &&
    delay < STARTING_MS;
  // A reload of a refusal posts the form again, and Back shows it again.
  const isRepeated = timing.type !== 'navigate' && note.landed?.url === url;
  if (!isAnswer && !isRepeated) return;

  const values = storages
    .flatMap((storage) => draftsAt(storage, note.key)?.drafts ?? [])
    .filter((draft) => isPosted(note, draft))
    .flatMap(({ parts, submitted }) =>
      [...parts].flatMap(([name, { entries }]) => (submitted?.parts.has(name) ? [] : entries)),
    );
  const { shown, form } = readPage(page, url, { ...note, values });
  // Redirects through another origin are not counted, and may lead back to the form.
  const isHidden = url !== note.to || shown === 'form';
  const redirect: Evidence['redirect'] = timing.redirectCount
    ? 'followed'
    : isHidden
      ? 'hidden'
      : 'none';
  const [{ isSideAction }, { hasPassword }] = [note, note.likeness];
  const outcome = outcomeOf({
    status: timing.responseStatus,
    redirect,
    url,
    shown,
    hasPassword,
    isSideAction,
  });
  if (!isAnswer && outcome !== 'refused') return;
  note.landed ??= { outcome, at: Date.now(), url };
  setNote(view, note);
  return { note, outcome, form: outcome === 'saved' || shown === 'form' ? undefined : form };
}

/**
 * Settles the draft of the submit that a page answers, if it answers one. The page must be parsed.
 * The draft is looked for in `storage`, and in the page's own two.
 */
export function land(page: Document, storage?: DraftStorage): Landing | undefined {
  const view = windowOf(page);
  const storages = [
    storage,
    attempt(() => view.localStorage),
    attempt(() => view.sessionStorage),
  ].flatMap((each) => each ?? []);
  if (!landings.has(page)) {
    landings.set(
      page,
      attempt(() => findLanding(page, storages)),
    );
  }
  const landing = landings.get(page);
  for (const each of landing ? storages : []) attempt(() => settleDraft(each, landing!));
  return landing;
}

/** Resolves when a page that may answer a submit can be read, and at once in any other. */
export function untilReadable(form: HTMLFormElement): Promise<unknown> {
  const page = builtIn(form, 'ownerDocument');
  const isEarly = builtIn(page, 'readyState') === 'loading' && noteIn(windowOf(form));
  return isEarly
    ? new Promise((resolve) => on(page, ['DOMContentLoaded'], resolve))
    : Promise.resolve();
}
