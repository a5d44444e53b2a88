// Which record each part of a draft is of. The same address may show other records by now.
import type { NameParser } from '../../data/names.ts';
import type { Rejection } from '../../form/surface.ts';
import { shapeOf, type Content, type Contents } from '../snapshots/contents.ts';
import { idsIn } from '../snapshots/ids.ts';
import type { Snapshot } from '../snapshots/snapshot.ts';

function renamed(content: Content, from: string, to: string): Content {
  const moved = <Value>(record?: Record<string, Value>): Record<string, Value> | undefined =>
    record && { [to]: record[from]! };
  const entries = content.entries.map(([, value]): Content['entries'][0] => [to, value]);
  return { ...content, entries, was: moved(content.was), labels: moved(content.labels) };
}

/**
 * A field of one of the page's own rows follows that row's id to its new name. What is of a record
 * that is not there is taken out, and reported. So is a list of the page's own whose rows have
 * changed, which comes back whole.
 */
export function sortByRecord(
  parts: Contents,
  baseline: Snapshot,
  parse: NameParser,
): [ours: Contents, others: Contents, rejected: Rejection[]] {
  const idsOf = idsIn(baseline, parse);
  const [ours, others, rejected]: ReturnType<typeof sortByRecord> = [new Map(), new Map(), []];
  const placeOf = (name: string, around: string[] = []): string =>
    `${shapeOf(name)}#${around.join()}`;
  let places: Map<string, string> | undefined;
  const moved: [string, Content][] = [];

  for (const [name, content] of parts) {
    const { ids, entries, rows, removed } = content;
    const now = idsOf(name);
    const differs = (which: 'around' | 'inside'): boolean =>
      (ids?.[which]?.join() ?? '') !== (now?.[which]?.join() ?? '');
    if (ids?.around?.length && differs('around')) {
      places ??= new Map(
        [...baseline.parts.keys()].map((each) => [placeOf(each, idsOf(each)?.around), each]),
      );
      const isOfSavedRow =
        ids.around.every(Boolean) && !rows && entries.every(([each]) => each === name);
      const to = isOfSavedRow && places.get(placeOf(name, ids.around));
      if (to) {
        moved.push([to, renamed(content, name, to)]);
        continue;
      }
      // A row that is not there at all may yet be added.
      if (now?.around?.length && (baseline.parts.has(name) || ids.around.every(Boolean))) {
        others.set(name, content);
        rejected.push({ name, value: entries, reason: 'the draft is of a record with another id' });
        continue;
      }
    }
    ours.set(name, content);
    if (ids && !removed && baseline.parts.get(name)?.isList && differs('inside')) {
      const reason = "the list's rows have changed since the draft, which has replaced them";
      rejected.push({ name, value: now?.inside, reason });
    }
  }
  for (const [name, content] of moved) {
    if (ours.has(name)) others.set(name, ours.get(name)!);
    ours.set(name, content);
  }
  return [ours, others, rejected];
}
