// What the server holds after a save: what was sent, plus what it answered, less the destroyed rows.
import type { Save } from '../../form/surface.ts';
import type { Reader } from '../snapshots/reader.ts';
import type { Part, Row, RowList, Snapshot } from '../snapshots/snapshot.ts';

/** The answer has been written by `now`, to all but what has changed since the submit. */
export function afterSave(sent: Snapshot, now: Snapshot, save: Save, reader: Reader): Snapshot {
  const hasChanged = (part?: Part): boolean =>
    !!part?.fields.some(({ control }) => save.changed.has(control));

  function answered(part: Part): Part {
    const text =
      part.entries.length === 1 ? save.answers.get(part.fields[0]?.control as Element) : undefined;
    return text === undefined ? part : { ...part, entries: [[part.entries[0]![0], text]] };
  }

  function savedList(before: RowList | undefined, list: RowList): RowList {
    const { element } = list;
    const asSent = new Map(before?.rows.map((row) => [row.handle, row]));
    const handles = save.rows.get(element) ?? list.rows.map((row) => row.handle);
    const isAsSaved =
      handles.length === list.rows.length &&
      list.rows.every((row, at) => row.handle === handles[at]);
    const rows = handles.map((each, at): Row => {
      const row = isAsSaved ? list.rows[at]! : reader.readRow(each, element);
      const key = isAsSaved || !row.key ? row.key : `${at}`;
      const step = row.step.replace(row.key, key);
      return { ...row, ...saved(asSent.get(each) ?? row, row), key, step, isDestroyed: false };
    });
    return { element, rows };
  }

  function saved(before: Snapshot, current: Snapshot): Snapshot {
    const parts = new Map([...current.parts].filter(([, part]) => !hasChanged(part)));
    for (const [name, part] of before.parts) {
      if (hasChanged(part) || hasChanged(current.parts.get(name))) parts.set(name, answered(part));
    }
    const lists = new Map(before.lists);
    current.lists.forEach((list, name) => lists.set(name, savedList(before.lists.get(name), list)));
    return { parts, lists };
  }

  return saved(sent, now);
}
