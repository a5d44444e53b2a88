// Who has changed which control, and when. Times are counts of edits, and 0 is never.

/**
 * The `user` edits, be it by way of a widget or a script's event, and a `draft` brings such edits
 * back. The `page` sets the form up, and changes markup as it handles the user's events. `formwire`
 * writes all else.
 */
export type Author = 'user' | 'draft' | 'page' | 'formwire';

export interface EditLog {
  note: (node: object, author: Author) => void;
  /** Notes a reset, a revert or a load, which ends the user's edits. */
  noteUndo: () => void;
  now: () => number;
  /** When one of these authors, or with none anyone, last changed a node. */
  lastOf: (node: object, ...authors: Author[]) => number;
  /** Whether a control has an edit of the user's that is later than `since`, and is not undone. */
  isUsers: (control: object, since?: number) => boolean;
}

/** They outlive a form's state, as its controls do. */
const entries = new WeakMap<object, Partial<Record<Author, number>>>();
let time = 0;

function lastOf(node: object, ...authors: Author[]): number {
  const entry = entries.get(node) ?? {};
  const times = authors.length ? authors.map((each) => entry[each] ?? 0) : Object.values(entry);
  return Math.max(0, ...times);
}

export function editLog(): EditLog {
  let undoneAt = time;
  return {
    note: (node, author) => void entries.set(node, { ...entries.get(node), [author]: ++time }),
    noteUndo: () => void (undoneAt = time),
    now: () => time,
    lastOf,
    isUsers: (control, since = 0) => lastOf(control, 'user', 'draft') > Math.max(since, undoneAt),
  };
}
