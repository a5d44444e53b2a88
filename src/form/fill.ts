import { ownerOf } from './dom.ts';
import { asSent, noteAnswers } from './fill/answer.ts';
import { filling } from './fill/filling.ts';
import { pacing } from './fill/pacing.ts';
import { watchUser } from './fill/user-edits.ts';
import { undoUnfollowed, type Call } from './fill/write-place.ts';
import { writeSettings, type FillOptions } from './settings/writing.ts';
import { startFill, stateOfForm } from './state/form-state.ts';
import { saveAnswered } from './state/save.ts';
import { rereadable, type Root } from './walk/find-controls.ts';
import { MAX_PASSES } from './write/apply/passes.ts';
import type { DeserializeReport } from './write/apply/report.ts';
import { normalForm, type Data, type WritableData } from './write/data/normal-form.ts';
import { announceLists } from './write/match/announce-lists.ts';
import { planWrites } from './write/plan/plan-writes.ts';
import type { Plan } from './write/plan/write.ts';

/**
 * A page renders its rows in a later task, and their owner `at once`. For that, a task after each inner
 * list would only have the browser lay out and paint the growing form hundreds of times.
 */
async function makeRows(
  root: Root,
  data: Data,
  { settings, pace }: Call,
  made: 'at once' | 'later',
): Promise<void> {
  const lists: [name: string, count: number][] = [];
  if (settings.rows) announceLists(root, data, settings, (...list) => lists.push(list));
  for (const [at, list] of lists.entries()) {
    if (pace.ended) return;
    await pace.unlessEnded(settings.rows!(...list));
    if (made === 'later' || at === lists.length - 1) await pace.task();
  }
}

/** The call that is filling each root. */
const running = new WeakMap<Root, AbortController>();

/**
 * `deserialize` for pages that react. It notifies as a user's edits would, lets the page render
 * after each change, and looks again until nothing is left to do. So it fills dependent selects,
 * fields that appear, and fields that the page resets.
 *
 * A field that the user edits or renumbers meanwhile is left to them. A later `fill` of the same root
 * ends this one. Either way, the values that were not written are in `rejected`.
 *
 * While a form's save is being answered, the data is taken for that answer: it reaches each row
 * wherever that is by now, and what has changed since the submit is left to the user too.
 *
 * @returns The report, once the page has settled.
 * @throws As `deserialize` does, and the reason of an aborted `signal`; all by rejecting.
 * @example
 * const { rejected, altered } = await fill(form, { country: 'FR', region: 'Corse' });
 */
export async function fill(
  root: Root,
  data: WritableData,
  options: FillOptions = {},
): Promise<DeserializeReport> {
  const { signal } = options;
  const given = rereadable(root);
  const source = normalForm(data, given, options.maxValues);
  const answered = stateOfForm(given);
  const save = answered && saveAnswered(answered);
  save?.answer();
  [root, options] = save ? asSent(answered, save, options) : [given, options];
  const settings = writeSettings({ ...options, events: true });
  const plan = (): Plan => planWrites(root, source, settings);
  // Wrong data, or a wrong root, is refused before an earlier call is ended.
  const { fields } = plan();
  signal?.throwIfAborted();

  const ending = new AbortController();
  const end = (): void => ending.abort();
  running.get(given)?.abort();
  running.set(given, ending);
  signal?.addEventListener('abort', end);
  const pace = pacing(given, fields, ending.signal);
  const user = watchUser(pace.trees, ending.signal, save?.changed);
  const state = answered ?? (fields[0] && stateOfForm(ownerOf(fields[0].control) ?? given));
  const call: Call = { settings, pace, user, histories: new Map(), strangers: new Map() };
  // An answer follows its rows wherever they are moved.
  const { pass, report } = filling(root, call, save ? undefined : state?.edits);

  const endFill = state && startFill(state);
  try {
    // A framework holds its renders back until the handler or effect that called us is over.
    await pace.moment();
    await makeRows(root, source, call, options.rows === state?.rows?.resize ? 'at once' : 'later');
    // It is over when a pass finds nothing to do in a page that has settled.
    let isSettled = false;
    for (let passes = 0; passes < MAX_PASSES && !pace.ended; passes++) {
      const progress = await pass(plan(), isSettled);
      if (progress !== 'did' && isSettled && !(await undoUnfollowed(call))) break;
      isSettled = progress !== 'did';
      await (isSettled ? pace.settle(progress === 'waiting') : pace.task());
    }
    signal?.throwIfAborted();
    const last = plan();
    if (save) noteAnswers(save, last, settings);
    return report(last);
  } finally {
    signal?.removeEventListener('abort', end);
    end();
    endFill?.();
  }
}
