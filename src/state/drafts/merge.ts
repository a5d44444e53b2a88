// Several drafts of one record: an offer and the edits beside it, or those of two tabs.
import type { Content, Contents } from '../snapshots/contents.ts';
import { isEmpty, type StoredDraft } from '../snapshots/draft.ts';

type Test = (name: string, content: Content) => boolean;

/** A draft less some parts. */
function withoutParts(draft: StoredDraft, isGone: Test): StoredDraft {
  const gone = [...draft.parts].flatMap((part) => (isGone(...part) ? part[0] : []));
  const rest = (parts: Contents): Contents =>
    new Map([...parts].filter(([name]) => !gone.includes(name)));
  const { parts, submitted } = draft;
  return {
    ...draft,
    parts: rest(parts),
    submitted: submitted && { ...submitted, parts: rest(submitted.parts) },
  };
}

/** Makes the test of whether one of some drafts has a part, with just that content. */
const isIn =
  (drafts: StoredDraft[]): Test =>
  (name, content) =>
    drafts.some(({ parts }) => JSON.stringify(parts.get(name)) === JSON.stringify(content));

/**
 * What is `stored` beside a page's drafts. Those are known by their parts, as another tab may have
 * restored them and stored them again. One that has only a submit is known by its time.
 */
export const othersIn = (stored: StoredDraft[], ours: StoredDraft[]): StoredDraft[] =>
  stored.flatMap((draft) => {
    const rest = withoutParts(draft, isIn(ours));
    const isOurs = draft.parts.size
      ? !rest.parts.size
      : ours.some(({ savedAt }) => savedAt === draft.savedAt);
    return isOurs ? [] : rest;
  });

/**
 * Some drafts and a page's own, oldest first. A field is the draft's that has changed it last. But an
 * offer keeps all that it has, and so does a list, whose rows are merged as they are restored.
 *
 * @param before What the page has last stored, and `stored` what is there now.
 */
export function withOwn(
  others: StoredDraft[],
  own: StoredDraft,
  before: StoredDraft[],
  stored: StoredDraft[],
): StoredDraft[] {
  const isTakenOver: Test = (...part) =>
    others.some(({ parts, isOffer }) => !isOffer && parts.has(part[0])) &&
    isIn(before)(...part) &&
    !isIn(stored)(...part);
  const latest = withoutParts(own, isTakenOver);
  const isReplaced: Test = (name, { rows }) => !rows && latest.parts.has(name);
  return [
    ...others.map((draft) => (draft.isOffer ? draft : withoutParts(draft, isReplaced))),
    latest,
  ]
    .filter((draft) => !isEmpty(draft))
    .sort((a, b) => a.savedAt - b.savedAt);
}

/** Some drafts less the latest part of each of some names, which a form shows already. */
export function withoutLatest(drafts: StoredDraft[], names: string[]): StoredDraft[] {
  const left = new Set(names);
  const rest = [...drafts].reverse().map((draft) => {
    const own = withoutParts(draft, (name) => left.delete(name));
    // A form that shows those parts has the values of that submit, be it saved or not.
    return own.parts.size < draft.parts.size ? { ...own, submitted: undefined } : draft;
  });
  return rest.reverse();
}
