// The three-way merge: each thing that a draft changes, beside what the form has for it.
import { append } from '../../data/append.ts';
import type { Content, Digest, Digested, Origin, PlannedRow } from '../snapshots/contents.ts';
import {
  entriesIn,
  entriesNamed,
  isSameEntries,
  prefixed,
  sends,
  type Entry,
  type Row,
  type RowList,
  type Snapshot,
} from '../snapshots/snapshot.ts';
import type { Keeping } from './keeping.ts';
import { keyIn } from './merge-rows.ts';
import { isRowCount } from './row-counts.ts';

/**
 * The change of a `part`, or of a list that is written whole; of a `cell`, which is a part in a row;
 * a row's `removal`; or the edit of a row that is `lost`, as someone else has deleted it.
 */
export interface Claim {
  kind: 'part' | 'cell' | 'removal' | 'lost';
  /** As the form has it now, and as the draft does. */
  name: string;
  key: string;
  /** The draft's own entries for it. */
  entries: Entry[];
  /** What each side would send, under the form's names and with no secret. A side that has no such row has `null`. */
  draft: Entry[] | null;
  page: Entry[] | null;
  /** What the form has for it, and the digest of what it had. */
  found?: Digested;
  was: Digest | undefined;
  /** The draft's rows that it is in or is, outermost first, and the innermost of those in the form. */
  path: Origin[];
  place?: [Row, RowList];
}

/** Whether a name is another, or is in the row or the list that is. `price-net` is not in `price`. */
function isUnder(outer: string, name: string): boolean {
  const step = /-\d+$/.test(outer) ? /^([[.-]|$)/ : /^([[.]|-\d+-|$)/;
  return name.startsWith(outer) && step.test(name.slice(outer.length));
}

export const isNamedBy = (names: readonly string[], name: string): boolean =>
  names.some((each) => isUnder(each, name));

function digestIn({ was }: Content, key: string): Digest | undefined {
  const digest = was?.[key];
  return digest === null || typeof digest === 'number' ? digest : undefined;
}

export function claimsOf(
  { baseline: { state, settings }, storable }: Keeping,
  snapshot: Snapshot,
  name: string,
  content: Content,
): Claim[] {
  const { entries, rows, removed } = content;
  const list = snapshot.lists.get(name);
  // In `lines[][sku]` no name tells whose row it is in.
  if (!rows || !list || Object.values(rows).some((plans) => plans.some(({ key }) => !key))) {
    const found = list ?? snapshot.parts.get(name);
    const page = entriesNamed(snapshot, name, (part) =>
      list || part.isList ? storable.entriesOf(part) : part.entries,
    );
    const was = digestIn(content, name);
    return [{ kind: 'part', name, key: name, entries, draft: entries, page, found, was, path: [] }];
  }

  function inList(listName: string, list: RowList, all: Entry[], around: Origin[]): Claim[] {
    const byId = new Map(list.rows.map((row) => [row.id, row]));
    const rowOf = ({ id, from }: Origin): Row | undefined => (id ? byId.get(id) : list.rows[from!]);
    const present = new Set(state.rows?.rowsOf(list.element));
    const prefixOf = ({ handle, prefix }: Row): string =>
      present.has(handle) ? state.rows!.rowNameOf(handle, list.element).prefix : prefix;
    const byKey = new Map<string | undefined, Entry[]>();
    for (const entry of all) {
      append(byKey, keyIn(listName, entry[0], settings.reading.parseName), entry);
    }

    function removal(origin: Origin, entries: Entry[]): Claim[] {
      const row = rowOf(origin);
      if (!row || row.isDestroyed) return [];
      const name = prefixOf(row);
      const sides = {
        draft: null,
        page: entriesIn(row, name, storable.entriesOf),
        found: row,
        was: origin.was,
      };
      const path = [...around, origin];
      return [{ kind: 'removal', name, key: name, entries, ...sides, path, place: [row, list] }];
    }

    function inRow(plan: PlannedRow): Claim[] {
      const [row, own, path] = [rowOf(plan), byKey.get(plan.key) ?? [], [...around, plan]];
      if (plan.was !== undefined) return removal(plan, own);
      if (plan.from === null || (!row && !plan.unchanged)) return [];
      if (!row) {
        const sides = {
          draft: [...plan.unchanged!, ...own],
          page: null,
          was: digestIn(content, name),
        };
        const [first = listName] = sides.draft[0] ?? [];
        const end = first.indexOf(plan.key, listName.length) + plan.key.length;
        const key = first.slice(0, first[end] === ']' ? end + 1 : end);
        return [{ kind: 'lost', name: key, key, entries: own, ...sides, path }];
      }
      const prefix = listName + row.step.replace(row.key, () => plan.key);
      const cells = [...(own.length ? row.parts : [])].flatMap(([step, part]): Claim[] => {
        const [key, now] = [prefix + step, prefixOf(row)];
        const entries = own.filter(([each]) => (part.isList ? isUnder(key, each) : each === key));
        const isDerived = part.fields.every(({ control }) => state.derived.has(control));
        if (!entries.length || isDerived) return [];
        const draft = entries.map(([each, value]): Entry => [
          now + each.slice(prefix.length),
          value,
        ]);
        const sides = {
          draft,
          page: prefixed(now, part.entries),
          found: part,
          was: digestIn(content, key),
        };
        return [
          { kind: 'cell', name: now + step, key, entries, ...sides, path, place: [row, list] },
        ];
      });
      return [
        ...cells,
        ...[...row.lists].flatMap(([step, inner]) => inList(prefix + step, inner, own, path)),
      ];
    }

    return [
      ...(rows![listName] ?? []).flatMap(inRow),
      ...(removed?.[listName] ?? []).flatMap((origin) => removal(origin, [])),
    ];
  }
  return inList(name, list, entries, []);
}

/** Whether the form has what the draft does. */
export const isMet = ({ draft, page }: Claim): boolean =>
  !!draft && !!page && isSameEntries(draft.filter(sends), page.filter(sends));

/** Whether the form has neither what it had, nor what the draft does. */
export function isConflict({ storable }: Keeping, claim: Claim): boolean {
  const { kind, name, found, was } = claim;
  if (was === undefined || isMet(claim) || isRowCount(name)) return false;
  if (!found) return kind === 'lost';
  return was === null || was !== (storable.digestOf(found) ?? was);
}

const mapValues = <Value>(
  record: Record<string, Value> | undefined,
  change: (value: Value, key: string) => Value,
): Record<string, Value> | undefined =>
  record &&
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));

/** A content with `digest` for each of its own: `null` keeps it in conflict, and `undefined` out of any. */
export function withDigests(content: Content, digest: null | undefined): Content {
  const marked = <Row extends Origin>(rows: Row[]): Row[] =>
    rows.map((row) => (row.was === undefined ? row : { ...row, was: digest }));
  return {
    ...content,
    was: mapValues(content.was, () => digest),
    rows: mapValues(content.rows, marked),
    removed: mapValues(content.removed, marked),
  };
}

/** Just some claims of the content of `name`. */
export function excerpt(name: string, content: Content, claims: Claim[]): Content {
  if (claims[0]?.kind === 'part') return content;
  const origins = new Set(claims.flatMap(({ path }) => path));
  const lost = claims.flatMap(({ kind, key }) => (kind === 'lost' ? key : []));
  const wanted = <Row extends Origin>(rows: Row[], list: string): Row[] =>
    isNamedBy(lost, list) ? rows : rows.filter((row) => origins.has(row));
  const [rows, removed] = [mapValues(content.rows, wanted)!, mapValues(content.removed, wanted)];
  for (const list of Object.keys(rows)) {
    if (rows[list]!.length || removed?.[list]?.length || isNamedBy(lost, list)) continue;
    delete rows[list];
    delete removed?.[list];
  }
  const keys = [name, ...claims.map(({ key }) => key)];
  const was = content.was && Object.fromEntries(keys.map((key) => [key, digestIn(content, key)]));
  const entries = claims.flatMap(({ entries }) => entries);
  return { ...content, entries, rows, removed, was, partial: true };
}

/** A content less some claims, if it then still changes anything. */
export function without(content: Content, claims: Claim[]): Content | undefined {
  if (!claims.length) return content;
  if (claims[0]!.kind === 'part') return;
  const gone = new Set(claims.flatMap(({ entries }) => entries));
  const spared = new Set(
    claims.flatMap(({ kind, path }) => (kind === 'cell' ? [] : path.slice(-1))),
  );
  const entries = content.entries.filter((entry) => !gone.has(entry));
  const rows = mapValues(content.rows, (plans) =>
    plans.map((plan) =>
      spared.has(plan) ? { ...plan, was: undefined, unchanged: undefined } : plan,
    ),
  )!;
  const removed = mapValues(content.removed, (origins) =>
    origins.filter((each) => !spared.has(each)),
  );
  const isRearranged = (plans: PlannedRow[]): boolean =>
    plans.some(({ from }, at) => from === null || from < (plans[at - 1]?.from ?? 0));
  const isChange =
    entries.length ||
    Object.values(removed ?? {}).flat().length ||
    (!content.partial && Object.values(rows).some(isRearranged));
  return isChange ? { ...content, entries, rows, removed } : undefined;
}
