import { Refusal } from '../../../data/text/refusal.ts';
import { bridgeOf } from '../../bridged.ts';
import type { Field } from '../../controls/field.ts';
import { isSameState } from '../../controls/same-state.ts';
import { stateOf, writerOf } from '../../controls/write/writers.ts';
import { hookFor } from '../../settings/hooks.ts';
import type { WriteSettings } from '../../settings/writing.ts';
import type { Write } from '../plan/write.ts';
import { assignAsUser, assignPlainly } from './assign.ts';
import type { Rejection } from './report.ts';

/** What came of one write, so that the control can be read back later. */
export interface Outcome {
  field: Field;
  write: Write;
  /** The control's state before it. */
  before: unknown;
  /** The state that the control should now have; `undefined` if none is known. */
  wanted: unknown;
  /** That state is less than the data asked for. */
  wasCut: boolean;
  rejected: Rejection[];
}

export type SetState = (field: Field, state: unknown, settings: WriteSettings) => void;

export const setState: SetState = (field, state, { events }) =>
  writerOf(field).setState(field, state, events && !field.custom ? assignAsUser : assignPlainly);

/** The built-in writer. `current` is the control's state. */
function writeBuiltIn(
  outcome: Outcome,
  { data, value, role, unmatched }: Write,
  current: unknown,
  settings: WriteSettings,
  set: SetState,
): void {
  const { field, rejected } = outcome;
  const { name } = field;
  for (const item of unmatched ?? []) {
    rejected.push({ name, value: item, reason: 'no control of this name can take that value' });
  }
  if (value === undefined) return;
  const writer = writerOf(field);
  try {
    const { booleans, timeZone } = settings;
    const state = writer.stateFor(
      field,
      value,
      { lone: role === 'lone', booleans, timeZone },
      current,
    );
    const mayBeCut = writer.fit && !field.verbatim && state !== current;
    outcome.wanted = mayBeCut ? writer.fit!(field, state) : state;
    outcome.wasCut = outcome.wanted !== state;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return void rejected.push({ name, value: data, reason: error.message });
  }
  if (!isSameState(outcome.wanted, current)) set(field, outcome.wanted, settings);
}

/** Carries a write out through the control's input writer, and on to its widget if it is bridged. */
export function applyWrite(
  field: Field,
  write: Write,
  settings: WriteSettings,
  set = setState,
): Outcome {
  const before = stateOf(field);
  const outcome: Outcome = { field, write, before, wanted: undefined, wasCut: false, rejected: [] };
  const hook = hookFor(settings.inputWriters, field.type);

  function reject(reason: string): void {
    outcome.rejected.push({ name: field.name, value: write.data, reason });
    outcome.wanted = before;
  }

  if (hook) {
    const { events, timeZone } = settings;
    const next = (value?: unknown): void => {
      // Passing the data on as it came is the same as passing nothing.
      const isPlanned = value === undefined || value === write.data;
      const own = isPlanned ? write : { data: value, value, role: write.role };
      writeBuiltIn(outcome, own, stateOf(field), settings, set);
    };
    hook(field.control, write.data, next, { events: !!events, timeZone, reject });
    // What a writer sets by itself is taken to be right.
    const after = stateOf(field);
    if (!isSameState(before, after)) outcome.wanted ??= after;
  } else writeBuiltIn(outcome, write, before, settings, set);
  const refusal = bridgeOf(field.control)?.afterWrite();
  if (refusal) reject(refusal);
  return outcome;
}
