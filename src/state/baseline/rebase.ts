// Correcting a baseline that was read from a form with unsaved values in it.
import { textOf } from '../../data/values.ts';
import { EDITED_MEANWHILE, type DeserializeReport } from '../../form/surface.ts';
import type { Baseline } from './baseline.ts';
import type { Entry } from '../snapshots/snapshot.ts';

/** Gives a baseline the saved entries of some parts, where the page has rendered unsaved ones. */
export function rebase(baseline: Baseline, saved: Map<string, Entry[]>): void {
  const [parts, lists] = [new Map(baseline.snapshot.parts), new Map(baseline.snapshot.lists)];
  for (const [name, entries] of saved) {
    parts.set(name, { fields: [], isList: lists.delete(name), ...parts.get(name), entries });
  }
  baseline.snapshot = { parts, lists };
}

/** Keeps unsaved what the user has typed while a record was being written. */
export function rebaseOnRecord(baseline: Baseline, { rejected }: DeserializeReport): void {
  const typed = rejected.filter(
    ({ name, reason }) => reason === EDITED_MEANWHILE && baseline.snapshot.parts.has(name),
  );
  rebase(
    baseline,
    new Map(typed.map(({ name, value }) => [name, [[name, textOf(value) ?? null]]])),
  );
}
