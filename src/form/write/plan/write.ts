import { listOf } from '../../../data/values.ts';
import { bridgeOf } from '../../bridged.ts';
import type { Field } from '../../controls/field.ts';
import { isMultiple, valueIn, writerOf } from '../../controls/write/writers.ts';

/**
 * How a control stands in its group. A `displaced` radio loses its tick to another, which tells no
 * one, and only a `lone` checkbox takes words such as "yes".
 */
export type Role = 'lone' | 'member' | 'displaced';

/** What is to be written to one control. */
export interface Write {
  /** The data, as an input writer receives it. */
  data: unknown;
  /**
   * What the built-in writer gets: for a box in a group, whether it is ticked. `undefined` leaves
   * the control as it is.
   */
  value: unknown;
  role: Role;
  /** Values that no control of the group has. */
  unmatched?: unknown[];
}

/**
 * A field holds its own write, as a `Map` keyed by fields is slow in WebKit. Each plan has fields of
 * its own. One with no write is missing from the data.
 */
export type PlannedField = Field & { write?: Write };

export interface Plan {
  /** In tree order. */
  fields: PlannedField[];
  unplaced: string[];
}

/** The write that leaves a control sending nothing, or a blank if it must send something. */
export function clearing({ kind }: Field): Write {
  return { data: null, value: kind === 'select' ? [] : null, role: 'member' };
}

/** The write that gives a control what resetting its form would. */
export function resetting(field: Field): Write {
  const value = bridgeOf(field.control)?.defaultValue ?? writerOf(field).defaultOf(field);
  // A default is the control's own text, and needs no converting.
  Object.assign(field, { valueType: undefined, verbatim: true });
  const state = isMultiple(field) ? value : listOf(value)[0];
  return { data: field.kind === 'select' ? valueIn(field, state) : value, value, role: 'member' };
}
