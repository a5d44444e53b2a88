import type { TimeZone } from '../../../data/text/dates.ts';
import type { CustomControl, Field, Kind } from '../field.ts';

/** What decides the meaning of a value, beside the control itself. */
export interface Manner {
  /** A checkbox with no others of its name takes words such as "yes". */
  lone: boolean;
  /** `null` makes a lone checkbox indeterminate. */
  booleans: boolean | undefined;
  timeZone: TimeZone;
}

/** Sets one property of a control. */
export type Assign = (
  control: CustomControl,
  key: 'value' | 'checked' | 'selected',
  value: unknown,
) => void;

/** How one kind of control is written. Its state is all that a user could change about it. */
export interface Writer<K extends Kind = Kind, State = unknown> {
  stateOf(field: Field<K>): State;
  /** The state that holds a value. It throws a `Refusal` if there is none, and changes nothing. */
  stateFor(field: Field<K>, value: unknown, manner: Manner, current: State): State;
  /** The nearest state with which the form can be submitted, where a little may be cut for that. */
  fit?(field: Field<K>, state: State): State;
  setState(field: Field<K>, state: State, assign: Assign): void;
  /** A state as data, for a report. Without this, the state is that already. */
  valueIn?(state: State): unknown;
  /** The value that resetting the form would give it. */
  defaultOf(field: Field<K>): unknown;
}

/** Under `data-value-type="json"`, a control holds a value as its JSON text. */
export function encoded({ valueType }: Field, value: unknown): unknown {
  return valueType === 'json' && value != null ? JSON.stringify(value) : value;
}
