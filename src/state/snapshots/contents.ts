// What must be written to get from one snapshot to another. A draft stores this, and a revert writes it.
import { isOwnId } from '../../data/names.ts';
import type { RowHandle } from '../../form/surface.ts';
import { changedNames, isSameList, type SamePart } from './compare.ts';
import {
  entriesIn,
  entriesNamed,
  prefixed,
  type Entry,
  type Part,
  type Row,
  type RowList,
  type Snapshot,
} from './snapshot.ts';

/** A number for what was at the baseline. `null` is a conflict that the user has been told of, and matches nothing. */
export type Digest = number | null;

/** What a digest is of. */
export type Digested = Part | Row | RowList;

/** Some digests that a draft keeps from an earlier one, in place of those of the baseline. */
export type KeptDigests = Map<Digested | undefined, Digest>;

/** A row of the first snapshot: its position there, and its record's id if it has one. */
export interface Origin {
  from: number | null;
  id?: string;
  /** It is there for a row that is to be removed, or marked as destroyed. */
  was?: Digest;
}

export interface PlannedRow extends Origin {
  key: string;
  /** The entries of an edited row that have not changed, for when its record has been deleted since. */
  unchanged?: Entry[];
  /** The row itself, which is not stored. */
  handle?: RowHandle;
}

/** The change of one part or list. */
export interface Content {
  entries: Entry[];
  /** The rows that each changed list is to have, outermost first. */
  rows?: Record<string, PlannedRow[]>;
  /** The rows that each of those lists is to lose. */
  removed?: Record<string, Origin[]>;
  /** A draft has these, as the same address may show other records by the time that it is restored. */
  ids?: Ids;
  /** The digests of the part or list, and of each changed part in a row, by their names. */
  was?: Record<string, Digest | undefined>;
  /** What the user saw, for when a control or an option is gone: labels by name, and texts by `optionKey`. */
  labels?: Record<string, string>;
  options?: Record<string, string>;
  /** It is about some rows of a list, and says nothing of the others or of their order. */
  partial?: boolean;
  /** It has found no place in the form. It is shown, and never written. */
  stray?: boolean;
}

/** What the hidden inputs named `id` held at the baseline. */
export interface Ids {
  /** Those of the records that a part is in: `id`, and `lines[1][id]` for `lines[1][qty]`. */
  around?: string[];
  /** Those in a list whose rows the draft does not name one by one. */
  inside?: string[];
}

/** Contents by the names of their parts. */
export type Contents = Map<string, Content>;

export interface ContentRules {
  same: SamePart;
  /** Gives the entries of a part that are to be written. */
  pick: (part: Part, place: 'form' | 'row' | 'keyless row') => Entry[];
  /** How a row that the first snapshot lacks is written. Default: whole. */
  newRows?: 'without ids';
  /** Only a draft has digests. */
  digestOf?: (item: Digested | undefined) => Digest | undefined;
}

export const textsIn = (entries: Entry[]): string[] =>
  entries.flatMap(([, value]) => (typeof value === 'string' ? value : []));

/** A name as it is in any row. */
export const shapeOf = (name: string): string => name.replace(/([[.-])(\d+|__prefix__)/g, '$1');

export const optionKey = ([name, value]: Entry): string => `${shapeOf(name)}=${value as string}`;

/** A content less some entries, and the digests of their names. */
export function withoutEntries(content: Content, isGone: (entry: Entry) => boolean): Content {
  const gone = new Set(content.entries.filter(isGone));
  if (!gone.size) return content;
  const names = new Set([...gone].map(([name]) => name));
  const was = Object.entries(content.was ?? {}).filter(([name]) => !names.has(name));
  return {
    ...content,
    entries: content.entries.filter((entry) => !gone.has(entry)),
    was: content.was && Object.fromEntries(was),
  };
}

/** In `lines[][sku]`, only the order of all the entries tells whose they are. */
const isKeyless = ({ rows }: RowList): boolean => rows.some(({ key }) => !key);

function listContent(
  name: string,
  from: RowList | undefined,
  to: RowList,
  rules: ContentRules,
): Content {
  const { same, digestOf } = rules;
  const content: Required<Pick<Content, 'entries' | 'rows' | 'removed' | 'was'>> = {
    entries: [],
    rows: {},
    removed: {},
    was: { [name]: digestOf?.(from) },
  };
  const add = (entries: Entry[]): void => entries.forEach((entry) => content.entries.push(entry));

  /** `name` is the list's as its controls have it, and `dataName` has positions for each `[]`. */
  function addList(
    name: string,
    dataName: string,
    from: RowList | undefined,
    to: RowList,
    inKeyless: boolean,
  ): void {
    const hasNoKeys = inKeyless || isKeyless(to);
    const pick = (part: Part): Entry[] => rules.pick(part, hasNoKeys ? 'keyless row' : 'row');
    const origins = new Map(from?.rows.map((row, at) => [row.handle, at]));
    const planned: PlannedRow[] = (content.rows[dataName] = []);

    /** Adds a row's parts, and says whether the user can see one of those. */
    function addRow(row: Row, before: Row | undefined, at: number, isWhole: boolean): boolean {
      const prefix = name + row.step;
      let isSeen = false;
      for (const [key, part] of row.parts) {
        if (!isWhole && same(before!.parts.get(key), part)) continue;
        // The server may have given an id to a row that had none.
        const keepsId = before ? same(before.parts.get(key), part) : rules.newRows;
        if (keepsId && !hasNoKeys && isOwnId(key.replace(/\W/g, ''))) continue;
        const entries = pick(part);
        add(prefixed(prefix, entries));
        if (entries.length && !hasNoKeys) {
          content.was[prefix + key] = digestOf?.(before?.parts.get(key));
        }
        isSeen ||= part.fields.some(({ type }) => type !== 'hidden');
      }
      for (const [key, list] of row.lists) {
        const earlier = before?.lists.get(key);
        if (!isWhole && isSameList(earlier, list, same)) continue;
        addList(
          prefix + key,
          dataName + (row.key ? row.step : `[${at}]`) + key,
          earlier,
          list,
          hasNoKeys,
        );
        isSeen = true;
      }
      return isSeen;
    }

    to.rows.forEach((row, at) => {
      const { key, handle } = row;
      const origin = origins.get(handle) ?? null;
      const before = from?.rows[origin ?? -1];
      const plan: PlannedRow = { key, from: origin, id: before?.id, handle };
      planned.push(plan);
      origins.delete(handle);
      // A position alone is a poor way to find a row again.
      const isWhole = hasNoKeys || !before || (!before.id && origin !== at);
      if (!isWhole && row === before) return;
      const start = content.entries.length;
      const isSeen = addRow(row, before, at, isWhole);
      if (row.isDestroyed && !before?.isDestroyed) plan.was = digestOf?.(before);
      if (!before || row.isDestroyed || !(isSeen || before.isDestroyed)) return;
      const written = new Set(content.entries.slice(start).map(([each]) => each));
      const entries = isWhole ? [] : entriesIn(row, name + row.step, pick);
      plan.unchanged = entries.filter(([each]) => !written.has(each));
    });
    content.removed[dataName] = [...origins.values()].map((at) => ({
      from: at,
      id: from!.rows[at]!.id,
      was: digestOf?.(from!.rows[at]),
    }));
  }

  addList(name, name, from, to, false);
  return content;
}

/** The contents of the parts and lists that `to` has, and that differ in `from`. */
export function contentsBetween(from: Snapshot, to: Snapshot, rules: ContentRules): Contents {
  const contents: Contents = new Map();
  for (const name of changedNames(from, to, rules.same)) {
    const [list, part] = [to.lists.get(name), to.parts.get(name)];
    // Entries alone, with their ids, are all that can be said to a list that is known only as such.
    if (list && (from.lists.has(name) || !from.parts.has(name))) {
      const content = listContent(name, from.lists.get(name), list, rules);
      // A blank that is sent for an empty list has the name of keyless rows, and comes before them.
      const own = to.parts.get(`${name}[]`) ?? part;
      if (own) content.entries.unshift(...rules.pick(own, 'row'));
      contents.set(name, content);
    } else if (list ?? part) {
      const entries = entriesNamed(to, name, (each) => rules.pick(each, list ? 'row' : 'form'));
      if (!entries.length) continue;
      const was = rules.digestOf?.(from.lists.get(name) ?? from.parts.get(name));
      contents.set(name, { entries, was: { [name]: was } });
    }
  }
  return contents;
}
