// The stored form of drafts. It is kept from release to release, and the manual describes it.
import { isContainer, isEntry } from '../../data/values.ts';
import { FormwireError } from '../../errors.ts';
import type { Contents } from '../snapshots/contents.ts';
import type { Edits, StoredDraft, Submitted } from '../snapshots/draft.ts';

const VERSION = 1;

/** All that is under one key. */
export interface Stored {
  /** The oldest is the first. */
  drafts: StoredDraft[];
  /** The id of the record that was loaded, or `null` for none. */
  record?: string | null;
  user?: string;
  /** That of the page which stored it, for other pages to sweep it by. */
  maxAge?: number;
}

type Unchecked = Record<string, unknown>;

const plain = ({ parts, submitted, sent }: Edits): object => ({
  parts: Object.fromEntries(parts),
  submitted: submitted && { ...submitted, parts: Object.fromEntries(submitted.parts) },
  sent,
});

export const textOfEdits = (edits: Edits): string => JSON.stringify(plain(edits));

/** The latest draft is at the top, where a release that knows of only one has it. It is blank for none. */
export function textOfStored({ drafts, ...rest }: Stored): string {
  const earlier = drafts.map((draft) => ({
    savedAt: draft.savedAt,
    ...plain(draft),
    stale: draft.stale,
    subject: draft.subject,
  }));
  const latest = earlier.pop();
  return latest
    ? JSON.stringify({ version: VERSION, ...latest, ...rest, earlier: earlier[0] && earlier })
    : '';
}

const isListOf = (list: unknown, test: (item: Unchecked) => boolean): boolean =>
  Array.isArray(list) && list.every((item) => isContainer(item) && test(item));

function isContent(part: unknown): boolean {
  const isRow = ({ key, from, unchanged = [], element }: Unchecked): boolean =>
    typeof key === 'string' &&
    (from === null || typeof from === 'number') &&
    isListOf(unchanged, isEntry) &&
    !element;
  return (
    isContainer(part) &&
    isListOf(part.entries, isEntry) &&
    Object.values(part.rows ?? {}).every((rows) => isListOf(rows, isRow)) &&
    Object.values(part.removed ?? {}).every((rows) => isListOf(rows, () => true)) &&
    Object.values(part.ids ?? {}).every(Array.isArray)
  );
}

const partsIn = (parts: unknown): Contents | false =>
  isContainer(parts) &&
  Object.values(parts).every(isContent) &&
  (new Map(Object.entries(parts)) as Contents);

function draftIn(stored: unknown): StoredDraft | [] {
  const { savedAt, sent, stale, subject, ...rest } = Object(stored) as Unchecked;
  const last = Object(rest.submitted) as Submitted;
  const [parts, since] = [partsIn(rest.parts), Array.isArray(last.names) && partsIn(last.parts)];
  if (typeof savedAt !== 'number' || !parts) return [];
  return {
    savedAt,
    parts,
    submitted: since ? { ...last, parts: since } : undefined,
    sent: !!sent || undefined,
    stale: !!stale || undefined,
    subject: typeof subject === 'number' ? subject : undefined,
  };
}

/** It has no drafts if the text is damaged, and throws for a version that is not ours. */
export function parseStored(key: string, text: string): Stored {
  let stored: Unchecked = {};
  try {
    stored = Object(JSON.parse(text)) as Unchecked;
  } catch {
    // It is as any other damage.
  }
  const { version, record, user, maxAge, earlier } = stored;
  if ((version ?? VERSION) !== VERSION) {
    const message = `The draft "${key}" has the unknown version ${JSON.stringify(version)}. It is left as it is, and no other is saved.`;
    throw new FormwireError('unsupported-type', message);
  }
  const drafts = version ? [earlier, stored].flat().flatMap(draftIn) : [];
  return { drafts, record, user, maxAge } as Stored;
}
