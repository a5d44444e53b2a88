import { listOf } from '../../../data/values.ts';
import { isSameState } from '../../controls/writer.ts';
import type { WriteSettings } from '../../settings/writing.ts';
import type { Plan } from '../plan/write.ts';
import { applyWrite, stateOf } from './apply-write.ts';
import { notifier } from './notify.ts';
import type { DeserializeReport, Rejection } from './report.ts';

/** Listeners that keep replacing controls could otherwise keep a call going for ever. */
const MAX_PASSES = 1000;

export function writeQuietly(plan: Plan, settings: WriteSettings): DeserializeReport {
  const { fields, writes, unplaced } = plan;
  const report: DeserializeReport = { changed: [], unplaced, rejected: [] };
  for (const field of fields) {
    const write = writes.get(field);
    if (!write) continue;
    const before = applyWrite(field, write, settings, report.rejected);
    if (write.role !== 'displaced' && !isSameState(before, stateOf(field))) {
      report.changed.push(field.control);
    }
  }
  return report;
}

/** Listeners may add or replace controls and options, so this plans anew until nothing changes. */
export function writeWithEvents(plan: () => Plan, settings: WriteSettings): DeserializeReport {
  const notify = notifier();
  const changed = new Set<Element>();
  const undone: Rejection[] = [];
  /** Each control that is finished, with what it must still contain for that to hold. */
  const finished = new Map<Element, Element>();

  for (let pass = 1; ; pass++) {
    const { fields, writes, unplaced } = plan();
    const wasInPage = fields.map(({ control }) => control.isConnected);
    const rejected: Rejection[] = [];
    let again = false;

    fields.forEach((field, at) => {
      const { control, name } = field;
      const write = writes.get(field);
      if (!write || (wasInPage[at] && !control.isConnected)) return;
      if (finished.has(control) && control.contains(finished.get(control)!)) return;
      if (pass > MAX_PASSES) {
        rejected.push({ name, value: write.data, reason: 'listeners keep replacing the control' });
        return;
      }
      const rejectedBefore = rejected.length;
      const before = applyWrite(field, write, settings, rejected);
      const option = field.kind === 'select' && (listOf(stateOf(field))[0] as Element | undefined);
      if (rejected.length === rejectedBefore) finished.set(control, option || control);
      if (write.role === 'displaced' || isSameState(before, stateOf(field))) return;

      notify(field);
      again = true;
      if (!isSameState(before, stateOf(field))) changed.add(control);
      else {
        undone.push({ name, value: write.data, reason: 'a listener put the old value back' });
        finished.set(control, control);
      }
    });
    if (!again) return { changed: [...changed], unplaced, rejected: [...rejected, ...undone] };
  }
}
