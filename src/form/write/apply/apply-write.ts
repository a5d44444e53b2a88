import { Refusal } from '../../../data/text/refusal.ts';
import type { Field } from '../../controls/field.ts';
import { isSameState, type Assign } from '../../controls/writer.ts';
import { writerOf } from '../../controls/writers.ts';
import { hookFor } from '../../settings/hooks.ts';
import type { WriteSettings } from '../../settings/writing.ts';
import type { Write } from '../plan/write.ts';
import type { Rejection } from './report.ts';

/** React wraps the setter on the element itself, and ignores the events for what passes that. */
function assigner({ control, custom }: Field, events?: boolean): Assign {
  return events && !custom
    ? (key, value) => Reflect.set(Object.getPrototypeOf(control) as object, key, value, control)
    : (key, value) => ((control as Record<typeof key, unknown>)[key] = value);
}

/** The built-in writer. `current` is the control's state. */
function writeBuiltIn(
  field: Field,
  { data, value, role, strays }: Write,
  current: unknown,
  { booleans, events }: WriteSettings,
  rejected: Rejection[],
): void {
  const { name } = field;
  for (const stray of strays ?? []) {
    rejected.push({ name, value: stray, reason: 'no control of this name can take that value' });
  }
  if (value === undefined) return;
  const writer = writerOf(field);
  try {
    const state = writer.stateFor(field, value, { lone: role === 'lone', booleans }, current);
    if (!isSameState(state, current)) writer.setState(field, state, assigner(field, events));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    rejected.push({ name, value: data, reason: error.message });
  }
}

export const stateOf = (field: Field): unknown => writerOf(field).stateOf(field);

/** Carries a write out through the control's input writer, and returns its state from before. */
export function applyWrite(
  field: Field,
  write: Write,
  settings: WriteSettings,
  rejected: Rejection[],
): unknown {
  const before = stateOf(field);
  const hook = hookFor(settings.inputWriters, field.type);
  if (!hook) writeBuiltIn(field, write, before, settings, rejected);
  else {
    hook(field.control, write.data, (value) => {
      // Passing the data on as it came is the same as passing nothing.
      const isPlanned = value === undefined || value === write.data;
      const own = isPlanned ? write : { data: value, value, role: write.role };
      writeBuiltIn(field, own, stateOf(field), settings, rejected);
    });
  }
  return before;
}
