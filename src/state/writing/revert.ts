import type { DeserializeReport, FormState } from '../../form/surface.ts';
import { sameTexts } from '../snapshots/compare.ts';
import { contentsBetween } from '../snapshots/contents.ts';
import type { StateSettings } from '../snapshots/settings.ts';
import { emptyList, hasName, type Snapshot } from '../snapshots/snapshot.ts';
import { restore, type Restoring } from './restore.ts';
import { isRowCount, trueCounts } from './row-counts.ts';

/** A form that is to be written. */
export interface Source {
  state: FormState;
  settings: StateSettings;
  read: () => Snapshot;
}

/** Writes an earlier snapshot back. A list that it lacks is emptied, and any other new field is left alone. */
export function revertTo(
  { state, settings, read }: Source,
  to: Snapshot,
  restoring: Restoring,
): Promise<DeserializeReport> {
  const now = read();
  const contents = contentsBetween(now, to, {
    same: sameTexts(state),
    pick: ({ entries }) => entries,
  });
  for (const name of [...now.lists.keys(), ...now.parts.keys()]) {
    const isNewList = !hasName(to, name) && (now.parts.get(name)?.isList ?? true);
    if (isNewList) contents.set(name, emptyList(name));
  }
  // The rows that a page has added with its own button stay, and so must their count.
  const counts = trueCounts(contents, now);
  const isFalse = (name: string): boolean => isRowCount(name) && !counts.has(name);
  for (const name of settings.hasOwnLists ? [] : [...contents.keys()].filter(isFalse)) {
    contents.delete(name);
  }
  return restore(state, contents, settings, restoring);
}
