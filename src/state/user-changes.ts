// Telling what the user changed in a form from what the page did.
import { nameParser } from '../data/names.ts';
import { windowOf } from '../form/dom.ts';
import { standInOf } from '../form/settings/hooks.ts';
import type { Rejection } from '../form/write/apply/report.ts';
import type { Parts } from './draft-store.ts';
import { idsIn, sortOut } from './records.ts';
import type { StateOptions } from './scope.ts';
import {
  isSame,
  isWritable,
  type Content,
  type Part,
  type Reader,
  type Snapshot,
} from './snapshot.ts';
import { isEdit } from './watch.ts';

export interface UserChanges {
  /** Whether the user has done anything since the baseline, or a draft has been restored. */
  readonly hasBegun: boolean;
  noteEvent: (event: Event) => void;
  noteMutations: (records: MutationRecord[]) => void;
  /** Takes a draft as the user's, and gives the parts of it to restore, and what is amiss. */
  resume: (parts: Parts) => [Parts, Rejection[]];
  /** Parts that could not be restored stay as the draft has them, until they are edited. */
  keep: (names: string[]) => void;
  /** Drops what came from a draft, or is out of the page. */
  forget: () => void;
  /** The parts that differ from the baseline, as a draft has them. */
  find: () => Parts;
}

/** The baseline is the form as it was `sent`, or else as it is now. */
export function userChanges(
  form: HTMLFormElement,
  { read }: Reader,
  secretNames: Set<string>,
  options: StateOptions,
  sent?: Snapshot,
): UserChanges {
  const touched = new WeakSet<EventTarget>();
  let baseline = sent ?? read();
  const parse = nameParser(options);
  let firstNames = [...baseline.keys()];
  let found: Parts = new Map();
  let putBack = new Set<string>();
  let unrestored = new Set<string>();
  let hasBegun = !!sent;

  const isTouched = ({ fields }: Part): boolean =>
    fields.some(({ control }) => touched.has(control));
  const isUnseen = ({ fields, isList }: Part): boolean =>
    !isList &&
    fields.every(
      ({ type, control }) => type === 'hidden' && !standInOf(options.standIns, type, control),
    );

  /** After a reload a row is another element, so it is known by its id or position at the baseline. */
  function storable({ entries, rows }: Part, before: Part | undefined): Content {
    if (!rows) return { entries };
    const origins = new Map(
      Object.values(before?.rows ?? {}).flatMap((list) =>
        list.map(({ from, id }, at) => [from, { from: at, id }] as const),
      ),
    );
    const lists = Object.entries(rows).map(
      ([name, list]) =>
        [name, list.map(({ key, from }) => ({ key, from: null, ...origins.get(from) }))] as const,
    );
    return { entries, rows: Object.fromEntries(lists) };
  }

  return {
    get hasBegun() {
      return hasBegun;
    },

    noteEvent(event) {
      if (isEdit(event)) touched.add(event.target!);
      // What a script has loaded before the user's first move is no edit.
      for (const [name, part] of hasBegun ? [] : read()) {
        if (!isTouched(part)) baseline.set(name, part);
      }
      hasBegun = true;
    },

    // A widget sets its hidden input as it handles the user's event. A token is renewed at other times.
    noteMutations(records) {
      if (
        !/click|key|input|change|pointer|mouse|touch|drop/.test(windowOf(form).event?.type ?? '')
      ) {
        return;
      }
      for (const { target, addedNodes } of records) {
        [target, ...addedNodes].forEach((node) => touched.add(node));
      }
    },

    resume(parts) {
      hasBegun = true;
      baseline = read();
      firstNames = [...baseline.keys()];
      const [ours, conflicts] = sortOut(parts, idsIn(baseline, parse));
      found = ours;
      // A browser may have put the edit back by itself, and it is unsaved all the same.
      putBack = new Set(firstNames.filter((name) => isSame(baseline.get(name)!, ours.get(name))));
      return [ours, conflicts];
    },

    keep(names) {
      unrestored = new Set(names);
    },

    forget() {
      found = new Map();
      putBack.clear();
    },

    find() {
      const now = read();
      const idsOf = idsIn(baseline, parse);
      // A step of a wizard may be out of the page for now.
      const away = [...found].filter(([name]) => !now.has(name) && !secretNames.has(name));
      const next: Parts = new Map();
      for (const [name, part] of now) {
        const isUsers = isTouched(part) || found.has(name);
        if (!isUsers && !baseline.has(name)) baseline.set(name, part);
        const before = baseline.get(name);
        const isChanged = putBack.has(name) || !isSame(part, before);
        if (found.has(name) && unrestored.has(name) && !isTouched(part)) {
          next.set(name, found.get(name)!);
        } else if (isChanged && isWritable(part) && (isUsers || !isUnseen(part))) {
          next.set(name, { ...storable(part, before), ids: idsOf(name) });
        }
      }
      found = new Map([...away, ...next]);
      const isAsAtFirst = !next.size && firstNames.every((name) => now.has(name));
      return isAsAtFirst ? next : found;
    },
  };
}
