import type { ControlField } from '../walk.ts';

/** What is to be written to one control. */
export interface Write {
  /** The data, as an input writer receives it. */
  value: unknown;
  /** What the built-in writer makes of it: for a box in a group, whether it is ticked. */
  resolved: unknown;
  /** A checkbox with no others of its name, which takes words such as "yes". */
  lone?: boolean;
  /** The value is a control's own text, not data to convert. */
  verbatim?: boolean;
  /** Values that no control of the group has. */
  unmatched?: unknown[];
  /** A radio that loses its tick to another, which tells no one. */
  quiet?: boolean;
}

/** A control with no write is missing from the data. */
export type Writes = Map<ControlField, Write>;

/** The write that leaves a control sending nothing, or a blank if it must send something. */
export function clearing({ type }: ControlField): Write {
  return { value: null, resolved: type === 'select' ? [] : null };
}
