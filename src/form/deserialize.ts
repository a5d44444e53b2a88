import type { EntrySource } from '../data/read-entries.ts';
import { findControls, type Root } from './controls.ts';
import { nameFilter } from './name-filter.ts';
import { announceLists } from './write/announce-lists.ts';
import { applyWrite } from './write/apply-write.ts';
import {
  writeQuietly,
  writeWithEvents,
  type Apply,
  type DeserializeReport,
} from './write/passes.ts';
import { planWrites, type Plan, type PlanOptions } from './write/plan-writes.ts';
import { entriesIn } from './write/read-data.ts';

/** Options of {@link deserialize}. */
export interface DeserializeOptions extends PlanOptions {
  /** Notifies as a user's edit would, for changed controls, in tree order. Default: `false`. */
  events?: boolean;
  /** Called for each list in the data, outermost first, so that the page can add or remove rows. */
  rows?: (name: string, count: number) => void;
}

/**
 * Writes data into a form, or any part of one: the inverse of `serialize`. It sets live state, so
 * `form.reset()` still works.
 *
 * @param data An object (nested, or flat with full names as keys), url-encoded text,
 * `URLSearchParams`, `FormData` or entries.
 * @throws `TypeError` for a wrong root, data or option. For objects, `FormwireError` with the code
 * `unsafe-name` or `too-deep`, before anything is written.
 * @example
 * const { unplaced, rejected } = deserialize(form, { user: { name: 'Ada' } }, { events: true });
 */
export function deserialize(
  root: Root,
  data: object | EntrySource,
  options: DeserializeOptions = {},
): DeserializeReport {
  const { events, rows } = options;
  // An iterator can be read only once.
  if (typeof (root as Partial<Iterator<Element>> | null)?.next === 'function') {
    root = Array.from(findControls(root, []));
  }
  const entries = entriesIn(data, root);
  const source = entries ?? (data as object);
  const raw = !!entries;
  const mode = { raw, events, booleans: options.booleans || options.typed };

  if (rows) {
    // A list takes part if something in its rows does.
    const include = options.include?.map((name) => name.split('[]')[0]!);
    const takesPart = nameFilter({ ...options, include }) ?? (() => true);
    announceLists(source, raw, options, (name, count) => takesPart(name) && rows(name, count));
  }

  const plan = (): Plan => planWrites(root, source, raw, options);
  const apply: Apply = (field, write) => applyWrite(field, write, mode, options);
  return events ? writeWithEvents(plan, apply) : writeQuietly(plan(), apply);
}
