import { listOf } from '../../../data/values.ts';
import { isSameState } from '../../controls/same-state.ts';
import { stateOf } from '../../controls/write/writers.ts';
import type { WriteSettings } from '../../settings/writing.ts';
import type { Plan } from '../plan/write.ts';
import { applyWrite, type Outcome } from './apply-write.ts';
import { notify } from './notify.ts';
import { readBack } from './read-back.ts';
import { emptyReport, type DeserializeReport } from './report.ts';
import { reportUnbridged } from './unbridged.ts';
import { vueListKeeper } from './vue-lists.ts';

/** Listeners that keep replacing controls could otherwise keep a call going for ever. */
export const MAX_PASSES = 1000;

export function hasChanged({ write, before }: Outcome, now: unknown): boolean {
  return write.role !== 'displaced' && !isSameState(before, now);
}

export function writeQuietly(plan: Plan, settings: WriteSettings): DeserializeReport {
  const outcomes: Outcome[] = [];
  for (const field of plan.fields) {
    if (field.write) outcomes.push(applyWrite(field, field.write, settings));
  }
  const report = emptyReport(plan.unplaced);
  for (const outcome of outcomes) {
    const now = stateOf(outcome.field);
    if (hasChanged(outcome, now)) {
      report.changed.push(outcome.field.control);
      reportUnbridged(outcome, report);
    }
    readBack(outcome, now, report);
  }
  return report;
}

/** Listeners may add or replace controls and options, so this plans anew until nothing changes. */
export function writeWithEvents(plan: () => Plan, settings: WriteSettings): DeserializeReport {
  const keepVueList = vueListKeeper();
  const changed = new Set<Element>();
  const outcomes = new Map<Element, Outcome>();
  /** Each control that is finished, with what it must still contain for that to hold. */
  const finished = new Map<Element, Element>();

  for (let pass = 1; ; pass++) {
    const { fields, unplaced } = plan();
    const wasInPage = fields.map(({ control }) => control.isConnected);
    const report = emptyReport(unplaced);
    let again = false;

    fields.forEach((field, at) => {
      const { control, name, write } = field;
      if (!write || (wasInPage[at] && !control.isConnected)) return;
      if (finished.has(control) && control.contains(finished.get(control)!)) return;
      if (pass > MAX_PASSES) {
        const reason = 'listeners keep replacing the control';
        return report.rejected.push({ name, value: write.data, reason });
      }
      const outcome = applyWrite(field, write, settings);
      outcomes.set(control, outcome);
      const written = stateOf(field);
      const option = field.kind === 'select' && (listOf(written)[0] as Element | undefined);
      if (!outcome.rejected.length) finished.set(control, option || control);
      if (!hasChanged(outcome, written)) return;

      keepVueList(control);
      notify(field);
      again = true;
      if (hasChanged(outcome, stateOf(field))) changed.add(control);
      else finished.set(control, control);
    });
    if (again) continue;

    for (const field of fields) {
      const outcome = outcomes.get(field.control);
      if (outcome) readBack(outcome, stateOf(field), report);
    }
    return { ...report, changed: [...changed] };
  }
}
