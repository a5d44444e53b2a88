// Keeping a form up to date with the record that it has loaded, as that is fetched again.
import { diff } from '../data/diff.ts';
import { onAbort, timer, watchForm } from '../form/surface.ts';
import type { Session } from '../state/session/session.ts';
import { changedNames, sameTexts } from '../state/snapshots/compare.ts';
import { controlsNamed, namesIn } from '../state/snapshots/snapshot.ts';
import { loadWriter } from '../state/writing/load-writer.ts';

/** Some values, and the names of the parts and lists that they may be written into. */
type Update = [values: object, names: string[]];

interface Loaded {
  record: object;
  /** The names of its values that had no control. */
  unplaced: string[];
  /** The records that the latest saves were answered with, oldest first. There is none if the last had none. */
  answers: () => object[];
}

/**
 * A field or a list that comes after the load gets its value then.
 *
 * @returns The function that takes a refetch. What has changed in it is written, unless the user has edited that.
 */
export function followRefetches(
  session: Session,
  { record, unplaced, answers }: Loaded,
  report: (error: unknown) => void,
): (record: object) => void {
  const { baseline, draft, signal } = session;
  const { state, settings, read } = baseline;
  const updates: Update[] = [];
  const known = new Set(namesIn(read()));
  // The page may have asked for a list just after the load had made its rows.
  for (const [name, { rows }] of read().lists) {
    if (!rows.length && unplaced.some((each) => each.startsWith(name))) known.delete(name);
  }
  /** How many saves no refetch has followed. With two, the next may be older than the last save. */
  let unfollowed = 0;

  function unsaved(): Set<string> {
    const now = read();
    baseline.adoptNew(now);
    const waiting = [...draft.unsaved.waiting].map(({ name }) => name);
    return new Set([...changedNames(baseline.snapshot, now, sameTexts(state)), ...waiting]);
  }

  const isUsers = (name: string): boolean =>
    controlsNamed(read(), name).some((control) => state.edits.isUsers(control));

  /** Whether a refetch lacks a save: where it differs from the last answer, it still has an earlier value. */
  function isOlder(next: object, versions: object[]): boolean {
    const changes = versions.map((each) => diff(each, next, settings.object));
    return Object.keys(changes.pop()!).some((key) => changes.some((each) => !(key in each)));
  }

  async function write([values, wanted]: Update): Promise<void> {
    const { refreshRecord } = await loadWriter();
    const kept = unsaved();
    const names = wanted.filter((name) => !kept.has(name));
    if (names.length) await refreshRecord(baseline, values, names, signal);
  }

  function look(): void {
    if (state.save || state.fills || session.isWriting()) return;
    const late = namesIn(read()).filter((name) => !known.has(name));
    for (const name of late) known.add(name);
    if (late.length) updates.push([record, late.filter((name) => !isUsers(name))]);
    const update = updates.shift();
    if (update) session.write(() => write(update)).catch(report);
  }
  const looking = timer(look);

  watchForm(state.form, signal, {
    onStatus: looking.start,
    onRowsStart: () => looking.start,
    onSave({ phase }) {
      if (phase !== 'sending') return looking.start();
      unfollowed++;
      // What waits is older than this save.
      for (const update of updates) update[1] = update[1].filter((name) => !isUsers(name));
    },
  });
  onAbort(signal, looking.cancel);
  looking.start();

  return (next) => {
    const news = next === record ? {} : diff(record, next, settings.object);
    const last = record;
    record = next;
    if (!Object.keys(news).length) return;
    if (unfollowed && answers().length) {
      if (isOlder(next, [last, ...answers()])) return void unfollowed--;
      unfollowed = 0;
    }
    const [kept, saves] = [unsaved(), unfollowed];
    unfollowed = Math.max(0, unfollowed - 1);
    const isKept = (name: string): boolean => kept.has(name) || (saves > 1 && isUsers(name));
    updates.push([news, namesIn(read()).filter((name) => !isKept(name))]);
    looking.start();
  };
}
