// Writing a record in the place of another, of which nothing may stay.
import { isOwnId } from '../../data/names.ts';
import { textOf } from '../../data/values.ts';
import { fill } from '../../form/fill.ts';
import { EDITED_MEANWHILE, type DeserializeReport, type WritableData } from '../../form/surface.ts';
import { asArrived } from '../snapshots/arrivals.ts';
import { changedNames, sameTexts } from '../snapshots/compare.ts';
import { fillOptions } from '../snapshots/settings.ts';
import {
  controlsNamed,
  hasName,
  namesIn,
  withEntries,
  withNamed,
  withRows,
  type Entry,
  type Row,
  type Snapshot,
} from '../snapshots/snapshot.ts';
import { markupEntries } from './markup-entries.ts';
import { revertTo, type Source } from './revert.ts';

/** What a form holds when it has no record. */
export interface Blank {
  snapshot: Snapshot;
  /** Whether a record, a draft or a save has been in the form since. */
  isUsed: boolean;
  /** Until a connection's first load, the page may still be setting the form up. */
  isFinal: boolean;
}

/** The blank form, with the fields that have come since and what the page has set up. */
function updated(
  { snapshot, isUsed, isFinal }: Blank,
  { state, settings, read }: Source,
): Snapshot {
  const now = read();
  const { lastOf } = state.edits;
  const changed = changedNames(snapshot, now, sameTexts(state));
  const arrived = asArrived(
    state,
    now,
    changed.filter((name) => !hasName(snapshot, name)),
    markupEntries,
  );
  const blank = withNamed(snapshot, arrived, namesIn(arrived));

  function isRecords(name: string): boolean {
    const controls = controlsNamed(now, name);
    if (!isUsed) return controls.some((each) => lastOf(each, 'user', 'page'));
    if (!controls.length || controls.some((each) => lastOf(each))) return true;
    // What nobody has touched is the page's if it has rendered that anew, or if it is hidden and no id.
    const isId = isOwnId([...settings.reading.parseName(name)].pop());
    const isHidden = controls.every((each) => each.matches('[type=hidden]'));
    return controls[0] === controlsNamed(snapshot, name)[0] && (isId || !isHidden);
  }
  return isFinal ? blank : withNamed(now, blank, changed.filter(isRecords));
}

/**
 * Blanks a form, and fills it. Resolves to the report, and to the form as the server holds it: that
 * is without what the user has typed meanwhile. If the record is refused, the form is put back.
 */
export async function replaceRecord(
  source: Source,
  record: WritableData,
  blank: Blank,
  signal: AbortSignal,
): Promise<[DeserializeReport, Snapshot]> {
  const { state, settings, read } = source;
  const { form, edits } = state;
  const [before, start] = [read(), edits.now()];

  async function goTo(to: Snapshot): Promise<unknown> {
    const isThere = !changedNames(read(), to, sameTexts(state)).length;
    // No choice may go on waiting for its option, as that may come with the record.
    return isThere || revertTo(source, to, { signal, waitsUntil: AbortSignal.abort() });
  }

  signal.throwIfAborted();
  Object.assign(blank, { snapshot: updated(blank, source), isUsed: true, isFinal: true });
  await goTo(blank.snapshot);
  const report = await fill(form, record, fillOptions(state, settings, signal)).catch(
    async (error: unknown) => {
      if (!signal.aborted) await goTo(before);
      throw error;
    },
  );

  const now = read();
  const isTyped = (control: Element): boolean =>
    edits.lastOf(control, 'user') > Math.max(start, edits.lastOf(control, 'formwire'));
  const typedIn = ({ parts }: Snapshot): string[] =>
    [...parts].flatMap(([name, { fields, isList }]) =>
      !isList && fields.some(({ control }) => isTyped(control)) ? name : [],
    );
  const unwritten = new Map(
    report.rejected.flatMap(({ name, value, reason }) =>
      reason === EDITED_MEANWHILE ? [[name, textOf(value) ?? null]] : [],
    ),
  );
  /** The form or a row, with the record's own values where the user's have kept them out. */
  const withUnwritten = (scope: Snapshot, prefix = '', names = [...scope.parts.keys()]): Snapshot =>
    withEntries(
      scope,
      names.flatMap((name): [string, Entry[]][] =>
        unwritten.has(prefix + name)
          ? [[name, [[name, unwritten.get(prefix + name) ?? null]]]]
          : [],
      ),
    );
  function asLoaded(row: Row): Row {
    const blanks = typedIn(row).map((name): [string, Entry[]] => [name, [[name, '']]]);
    return { ...row, ...withUnwritten(withEntries(row, blanks), row.prefix) };
  }
  // Rows that are the reader's own compare fastest.
  if (!unwritten.size && edits.lastOf(form, 'user') <= start) return [report, now];
  const saved = withUnwritten(withNamed(now, blank.snapshot, typedIn(now)), '', [
    ...now.parts.keys(),
  ]);
  return [report, withRows(saved, (rows) => rows.map(asLoaded))];
}
