// Which records a draft is about.
import { isOwnId, type NameParser } from '../../data/names.ts';
import type { Ids } from './contents.ts';
import type { Snapshot } from './snapshot.ts';

type IdsOf = (name: string) => Ids | undefined;

const cache = new WeakMap<Snapshot['parts'], IdsOf>();

/** Makes the function that gives a part's ids, or `undefined` if the form has none for it. */
export function idsIn({ parts }: Snapshot, parseName: NameParser): IdsOf {
  if (cache.has(parts)) return cache.get(parts)!;
  // `lines-0-qty` is in a row, even on a page with no preset to say so.
  const parse = (name: string): string[] =>
    parseName(name).flatMap((step) => step.split(/-(\d+)-/));
  const all = [...parts].flatMap(([part, { fields, entries, isList }]) => {
    const hidden = new Set(fields.flatMap(({ type, name }) => (type === 'hidden' ? name : [])));
    return entries.flatMap(([name, value]) => {
      const path = hidden.has(name) ? parse(name) : [];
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
  cache.set(parts, idsOf);
  return idsOf;
}
