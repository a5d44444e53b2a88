import { listOf } from '../../data/values.ts';
import { isCheckable, type ControlField } from '../walk.ts';
import type { Rejection } from './apply-write.ts';
import { notifier } from './notify.ts';
import type { Plan } from './plan-writes.ts';
import type { Write } from './plan.ts';

/** What `deserialize` did. */
export interface DeserializeReport {
  /** The controls that now hold something else. */
  changed: Element[];
  /** The names of data with no control. */
  unplaced: string[];
  /** The values that a control cannot take. That control is as it was. */
  rejected: Rejection[];
}

export type Apply = (field: ControlField, write: Write) => Rejection[];

/** Listeners that keep replacing controls could otherwise keep a call going for ever. */
const MAX_PASSES = 1000;

/** All that a user could change about a control: one value, or a list of them. */
function stateOf(field: ControlField): unknown {
  const { control, type } = field;
  if (isCheckable(field)) return +control.checked + (control.indeterminate ? 2 : 0);
  if (type === 'file') return [...control.files!];
  if (type !== 'select') return control.value;
  const select = control as Element as HTMLSelectElement;
  return select.multiple
    ? [...select.options].filter((option) => option.selected)
    : select.item(select.selectedIndex);
}

function hasState(field: ControlField, state: unknown): boolean {
  const now = stateOf(field);
  if (!Array.isArray(now) || !Array.isArray(state)) return Object.is(now, state);
  return now.length === state.length && now.every((item, at) => item === state[at]);
}

export function writeQuietly({ fields, writes, unplaced }: Plan, apply: Apply): DeserializeReport {
  const report: DeserializeReport = { changed: [], unplaced, rejected: [] };
  for (const field of fields) {
    const write = writes.get(field);
    if (!write) continue;
    const before = stateOf(field);
    for (const rejection of apply(field, write)) report.rejected.push(rejection);
    if (!write.quiet && !hasState(field, before)) report.changed.push(field.control);
  }
  return report;
}

/** Listeners may add or replace controls and options, so this plans anew until nothing changes. */
export function writeWithEvents(plan: () => Plan, apply: Apply): DeserializeReport {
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
        rejected.push({ name, value: write.value, reason: 'listeners keep replacing the control' });
        return;
      }
      const before = stateOf(field);
      const refused = apply(field, write);
      for (const rejection of refused) rejected.push(rejection);
      const option = field.type === 'select' && (listOf(stateOf(field))[0] as Element | undefined);
      if (!refused.length) finished.set(control, option || control);
      if (write.quiet || hasState(field, before)) return;

      notify(field);
      again = true;
      if (!hasState(field, before)) changed.add(control);
      else {
        undone.push({ name, value: write.value, reason: 'a listener put the old value back' });
        finished.set(control, control);
      }
    });
    if (!again) return { changed: [...changed], unplaced, rejected: [...rejected, ...undone] };
  }
}
