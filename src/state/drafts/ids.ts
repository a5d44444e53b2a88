// Which records a draft is about. The same address may show others by the time that it is restored.
import { isOwnId, type NameParser } from '../../data/names.ts';
import type { Rejection } from '../../form/surface.ts';
import type { Content } from '../snapshots/contents.ts';
import type { Snapshot } from '../snapshots/snapshot.ts';

/** What the hidden inputs named `id` held at the baseline. */
export interface Ids {
  /** Those of the records that a part is in: `id`, and `lines[1][id]` for `lines[1][qty]`. */
  around?: string[];
  /** Those in a list whose rows the draft does not name one by one. */
  inside?: string[];
}

export interface Stored extends Content {
  ids?: Ids;
}

/** The parts of a form that the user changed, by name. */
export type StoredParts = Map<string, Stored>;

type IdsOf = (name: string) => Ids | undefined;

const known = new WeakMap<Snapshot['parts'], IdsOf>();

/** Makes the function that gives a part's ids, or `undefined` if the form has none for it. */
export function idsIn({ parts }: Snapshot, parse: NameParser): IdsOf {
  if (known.has(parts)) return known.get(parts)!;
  const all = [...parts].flatMap(([part, { fields, entries, isList }]) => {
    const hidden = new Set(fields.flatMap(({ type, name }) => (type === 'hidden' ? name : [])));
    return entries.flatMap(([name, value]) => {
      const path = hidden.has(name) ? [...parse(name)] : [];
      return isOwnId(path.pop())
        ? { list: isList ? part : undefined, path, id: value as string }
        : [];
    });
  });
  const loose = new Map(
    all.flatMap(({ list, path, id }) => (list === undefined ? [[path.join('\0'), id]] : [])),
  );

  const idsOf: IdsOf = (name) => {
    const around = parse(name).flatMap(
      (_, at, path) => loose.get(path.slice(0, at).join('\0')) ?? [],
    );
    const inside = parts.get(name)?.isList
      ? all.flatMap(({ list, id }) => (list === name ? id : []))
      : [];
    return around.length || inside.length ? { around, inside } : undefined;
  };
  known.set(parts, idsOf);
  return idsOf;
}

/**
 * Takes out the parts of another record, and reports them. It also reports a list of the page's own
 * whose rows have changed, as such a list comes back whole.
 */
export function splitDraftByRecord(
  parts: StoredParts,
  baseline: Snapshot,
  parse: NameParser,
): [ours: StoredParts, conflicts: Rejection[]] {
  const idsOf = idsIn(baseline, parse);
  const ours = new Map(parts);
  const conflicts = [...parts].flatMap(([name, { ids, entries, removed }]) => {
    const now = idsOf(name);
    const differs = (which: keyof Ids): boolean =>
      (ids?.[which]?.join() ?? '') !== (now?.[which]?.join() ?? '');
    if (ids?.around?.length && differs('around') && now?.around?.length) {
      ours.delete(name);
      return { name, value: entries, reason: 'the draft is of a record with another id' };
    }
    const reason = "the list's rows have changed since the draft, which has replaced them";
    const isReplaced = ids && !removed && baseline.parts.get(name)?.isList && differs('inside');
    return isReplaced ? { name, value: now?.inside, reason } : [];
  });
  return [ours, conflicts];
}
