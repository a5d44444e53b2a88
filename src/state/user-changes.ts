// Telling what the user changed in a form from what the page did.
import { windowOf } from '../form/dom.ts';
import { standInOf } from '../form/settings/hooks.ts';
import type { Parts } from './draft-store.ts';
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
  /** Takes a draft that is about to be restored as the user's. */
  resume: (parts: Parts) => void;
  /** The parts that differ from the baseline, as a draft has them. */
  find: () => Parts;
}

/** The baseline is the form as it was `sent`, or else as it is now. */
export function userChanges(
  form: HTMLFormElement,
  { read }: Reader,
  secretNames: Set<string>,
  { standIns }: StateOptions,
  sent?: Snapshot,
): UserChanges {
  const touched = new WeakSet<EventTarget>();
  let baseline = sent ?? read();
  let found: Parts = new Map();
  let hasBegun = !!sent;

  const isTouched = ({ fields }: Part): boolean =>
    fields.some(({ control }) => touched.has(control));
  const isUnseen = ({ fields, isList }: Part): boolean =>
    !isList &&
    fields.every(({ type, control }) => type === 'hidden' && !standInOf(standIns, type, control));

  /** After a reload a row is another element, so it is known by its position at the baseline. */
  function storable({ entries, rows }: Part, before: Part | undefined): Content {
    if (!rows) return { entries };
    const positions = new Map(
      Object.values(before?.rows ?? {}).flatMap((list) =>
        list.map(({ from }, at) => [from, at] as const),
      ),
    );
    const lists = Object.entries(rows).map(
      ([name, list]) =>
        [name, list.map(({ key, from }) => ({ key, from: positions.get(from) ?? null }))] as const,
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
      found = parts;
      baseline = read();
      // A browser may have put the edit back by itself, and it is unsaved all the same.
      for (const [name, part] of baseline) if (isSame(part, parts.get(name))) part.entries = [];
    },

    find() {
      const now = read();
      // A step of a wizard may be out of the page for now.
      const next = new Map([...found].filter(([name]) => !now.has(name) && !secretNames.has(name)));
      for (const [name, part] of now) {
        const isUsers = isTouched(part) || found.has(name);
        if (!isUsers && !baseline.has(name)) baseline.set(name, part);
        const before = baseline.get(name);
        if (!isWritable(part) || isSame(part, before) || (!isUsers && isUnseen(part))) continue;
        next.set(name, storable(part, before));
      }
      return (found = next);
    },
  };
}
