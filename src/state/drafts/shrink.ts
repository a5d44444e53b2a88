// Smaller versions of a draft that does not fit in its storage.
import { withoutEntries, type Contents } from '../snapshots/contents.ts';
import type { StoredDraft } from '../snapshots/draft.ts';

/** How many characters each field of some drafts has. */
function sizesIn(drafts: StoredDraft[]): Map<string, number> {
  const sizes = new Map<string, number>();
  for (const { entries } of drafts.flatMap(({ parts }) => [...parts.values()])) {
    for (const [name, value] of entries) {
      sizes.set(name, (sizes.get(name) ?? 0) + `${value as string}`.length);
    }
  }
  return sizes;
}

function withoutFields(parts: Contents, names: Set<string>): Contents {
  const rest: Contents = new Map();
  for (const [name, content] of parts) {
    const kept = withoutEntries(content, ([each]) => names.has(each));
    if (kept.entries.length || kept.rows) rest.set(name, kept);
  }
  return rest;
}

/**
 * Gives `own` without more and more of its fields, first those that have grown most since `before`,
 * and at last nothing. What `before` has for those fields is better than nothing, so each is tried with that too.
 */
export function* shrunk(
  own: StoredDraft,
  before: StoredDraft[],
): Generator<[own: StoredDraft, stale: StoredDraft[]]> {
  const [sizes, earlier] = [sizesIn([own]), sizesIn(before)];
  const growth = (name: string): number => sizes.get(name)! - (earlier.get(name) ?? 0);
  const names = [...sizes.keys()].sort((a, b) => growth(b) - growth(a));
  // Each try costs a write, so a long form goes in growing steps.
  for (let count = 0; count < names.length;) {
    const gone = new Set(names.slice(0, (count += 1 + (count >> 3))));
    const { parts, submitted } = own;
    const rest = {
      ...own,
      parts: withoutFields(parts, gone),
      submitted: submitted && { ...submitted, parts: withoutFields(submitted.parts, gone) },
    };
    const stale = before.flatMap(({ savedAt, parts }) => {
      const old = new Map([...parts].filter(([name, { rows }]) => !rows && gone.has(name)));
      return old.size ? { savedAt, parts: old, stale: true, isOffer: true } : [];
    });
    if (stale.length) yield [rest, stale];
    yield [rest, []];
  }
  yield [{ ...own, parts: new Map(), submitted: undefined }, []];
}
