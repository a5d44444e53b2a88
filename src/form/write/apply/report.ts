/** A value that a control cannot take. */
export interface Rejection {
  name: string;
  value: unknown;
  reason: string;
}

/** What `deserialize` did. */
export interface DeserializeReport {
  /** The controls that now hold something else. */
  changed: Element[];
  /** The names of data with no control. */
  unplaced: string[];
  /** The values that a control cannot take. That control is as it was. */
  rejected: Rejection[];
}
