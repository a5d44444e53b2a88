// Which records a draft is about. The same address may show others by the time that it is restored.
import { isOwnId, type NameParser } from '../data/names.ts';
import type { Rejection } from '../form/write/apply/report.ts';
import type { Content, Snapshot } from './snapshot.ts';

/** What the hidden inputs named `id` held at the baseline. */
export interface Ids {
  /** Those of the records that a part is in: `id`, and `lines[1][id]` for `lines[1][qty]`. */
  around?: string[];
  /** Those in a list. */
  inside?: string[];
}

export interface Stored extends Content {
  ids?: Ids;
}

/** Makes the function that gives a part's ids, or `undefined` if the form has none for it. */
export function idsIn(baseline: Snapshot, parse: NameParser): (name: string) => Ids | undefined {
  const all = [...baseline].flatMap(([part, { fields, entries, isList }]) => {
    const hidden = new Set(fields.flatMap(({ type, name }) => (type === 'hidden' ? name : [])));
    return entries.flatMap(([name, value]) => {
      const path = hidden.has(name) ? [...parse(name)] : [];
      return isOwnId(path.pop())
        ? { owner: isList ? part : undefined, path, id: value as string }
        : [];
    });
  });
  const loose = new Map(
    all.flatMap(({ owner, path, id }) => (owner === undefined ? [[path.join('\0'), id]] : [])),
  );

  return (name) => {
    const around = parse(name).flatMap(
      (_, at, path) => loose.get(path.slice(0, at).join('\0')) ?? [],
    );
    const inside = baseline.get(name)?.isList
      ? all.flatMap(({ owner, id }) => (owner === name ? id : []))
      : [];
    return around.length || inside.length ? { around, inside } : undefined;
  };
}

/** Takes out the parts of another record, and reports them and the lists whose rows have changed. */
export function sortOut(
  parts: Map<string, Stored>,
  idsOf: (name: string) => Ids | undefined,
): [ours: Map<string, Stored>, conflicts: Rejection[]] {
  const ours = new Map(parts);
  const conflicts = [...parts].flatMap(([name, { ids, entries }]) => {
    const now = idsOf(name);
    const differs = (which: keyof Ids): boolean =>
      (ids?.[which]?.join() ?? '') !== (now?.[which]?.join() ?? '');
    if (ids?.around?.length && differs('around') && now?.around?.length) {
      ours.delete(name);
      return { name, value: entries, reason: 'the draft is of a record with another id' };
    }
    const reason = "the list's rows have changed since the draft, which has replaced them";
    return ids && differs('inside') ? { name, value: now?.inside, reason } : [];
  });
  return [ours, conflicts];
}
