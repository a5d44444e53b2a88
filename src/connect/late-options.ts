// A select whose options come after its record, as they do from a request of their own.
import { listOf, textOf } from '../data/values.ts';
import { itemsOf, onAbort, timer, walk, watchForm, type Rejection } from '../form/surface.ts';
import type { Session } from '../state/session/session.ts';
import { changedNames, sameTexts } from '../state/snapshots/compare.ts';
import { controlsNamed, namesIn } from '../state/snapshots/snapshot.ts';
import { loadWriter } from '../state/writing/load-writer.ts';

/** Writes each value that a select has refused, once it has the option, unless the user has chosen by then. */
export function awaitOptions(
  session: Session,
  rejected: Rejection[],
  report: (error: unknown) => void,
): void {
  const { baseline, signal } = session;
  const { state, settings, read } = baseline;
  const values = new Map(rejected.map(({ name, value }) => [name, value]));
  const waiting = new Map(
    (values.size ? walk(state.form, settings.reading) : []).flatMap((field) =>
      field.kind === 'select' && values.has(field.name)
        ? [[field.control, values.get(field.name)]]
        : [],
    ),
  );
  if (!waiting.size) return;

  async function write(select: HTMLSelectElement, value: unknown): Promise<void> {
    const { fill } = await loadWriter();
    const before = read();
    const name = namesIn(before).find((each) => controlsNamed(before, each).includes(select))!;
    const isSaved = !changedNames(baseline.snapshot, before, sameTexts(state)).includes(name);
    const start = state.edits.now();
    // Its row may be moved meanwhile.
    await fill(select, { value }, { keyExtractors: { select: () => 'value' }, signal });
    const isEdited = controlsNamed(read(), name).some((each) => state.edits.isUsers(each, start));
    if (isSaved && !isEdited) baseline.correct(read(), [name]);
  }

  const looking = timer(() => {
    for (const [select, value] of state.save ? [] : waiting) {
      const options = new Set(itemsOf(select.options).map((option) => option.value));
      const isThere = listOf(value).every((each) => options.has(textOf(each)!));
      if (state.edits.isUsers(select)) waiting.delete(select);
      else if (isThere && waiting.delete(select)) {
        session.write(() => write(select, value)).catch(report);
      }
    }
  });

  watchForm(state.form, signal, {
    onMarkup: looking.start,
    onSave({ phase }) {
      if (phase !== 'sending') return looking.start();
      for (const select of waiting.keys()) {
        if (state.edits.isUsers(select) || !select.isConnected) continue;
        console.warn(
          `formwire: "${select.name}" is saved without the record's value, as it has no option for that.`,
        );
      }
    },
  });
  onAbort(signal, looking.cancel);
  looking.start();
}
