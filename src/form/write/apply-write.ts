import { hookFor } from '../hooks.ts';
import type { ControlField } from '../walk.ts';
import type { PlanOptions } from './plan-writes.ts';
import type { Write } from './plan.ts';
import { Refusal } from './refusal.ts';
import { writeControl, type WriteMode } from './writers.ts';

/** A value that a control cannot take. */
export interface Rejection {
  name: string;
  value: unknown;
  reason: string;
}

/** Carries a write out through the control's input writer, and returns what was rejected. */
export function applyWrite(
  field: ControlField,
  write: Write,
  mode: WriteMode,
  options: PlanOptions,
): Rejection[] {
  const { name, control, type } = field;
  const rejected: Rejection[] = [];

  function next(replacement?: unknown): void {
    // Passing the data on as it came is the same as passing nothing.
    const planned = replacement === undefined || replacement === write.value;
    const value = planned ? write.resolved : replacement;
    for (const item of (planned && write.unmatched) || []) {
      rejected.push({ name, value: item, reason: 'no control of this name can take that value' });
    }
    try {
      const own = planned && write.verbatim ? { ...mode, raw: true } : mode;
      if (value !== undefined) writeControl(field, value, own, !!write.lone);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      rejected.push({ name, value: planned ? write.value : value, reason: error.message });
    }
  }

  const writer = hookFor(options.inputWriters, type);
  if (writer) writer(control, write.value, next);
  else next();
  return rejected;
}
