// What has happened at each place in a form, and whether it is to be written again.
import type { Field } from '../controls/field.ts';
import { isSameState } from '../controls/same-state.ts';
import { stateOf } from '../controls/write/writers.ts';
import type { Outcome } from '../write/apply/apply-write.ts';
import { equalIgnoringFormatting, holdSame } from '../write/apply/read-back.ts';
import type { Plan, Write } from '../write/plan/write.ts';
import type { StandIn } from './stand-ins.ts';

/** A field that has a write. Its key outlives the control, which the page may replace. */
export interface Place {
  key: string;
  field: Field;
  write: Write;
}

export interface History {
  /** The state that the place had when it was first met. */
  original: unknown;
  latest: Outcome;
  /** How often it has been changed. */
  writes: number;
  /** Whether the last change outlived its own events. */
  held?: boolean;
  /** Whether its stand-in has ever moved it. */
  answered?: boolean;
  /** A stand-in that has yet to follow, and how it looked before. */
  watched?: [standIn: StandIn, appearance: string];
  /** Why it is given up. */
  reason?: string;
}

export function placesIn({ fields }: Plan): Place[] {
  const counts = new Map<string, number>();
  return fields.flatMap((field) => {
    const count = counts.get(field.name) ?? 0;
    counts.set(field.name, count + 1);
    const { write } = field;
    return write ? { key: `${count} ${field.name}`, field, write } : [];
  });
}

/**
 * A control that needs a third write is one that the page refuses. The exception is a chain of
 * fields that reset each other, which `isConverging`: fewer of them change with each round.
 */
export function needsWrite(history: History, place: Place, isConverging: boolean): boolean {
  const { latest, writes, held, reason } = history;
  const { field, write } = place;
  // Unticking a radio again, when the page has refused the other, would leave none ticked.
  if (write.role === 'displaced') return false;
  const now = stateOf(field);
  const { wanted = now } = latest;
  const isDone =
    latest.field.control === field.control &&
    isSameState(latest.write.value, write.value) &&
    !latest.rejected.length &&
    (holdSame(field, wanted, now) || equalIgnoringFormatting(wanted, now));
  return !isDone && !reason && (writes < 2 || (!!held && isConverging));
}
