/** A value that a control cannot take. */
export interface Rejection {
  name: string;
  value: unknown;
  reason: string;
}

/** A value that a control now holds in another form. */
export interface Alteration {
  name: string;
  value: unknown;
  /** What the control holds. */
  actual: unknown;
}

/** What `deserialize` or `fill` did. */
export interface DeserializeReport {
  /** The controls that now hold something else. */
  changed: Element[];
  /** The names of data with no control. */
  unplaced: string[];
  /** The values that a control cannot take. That control is as it was. */
  rejected: Rejection[];
  /** The values that a mask, a widget or the page changed. A plain change of spelling is none. */
  altered: Alteration[];
}

export function emptyReport(unplaced: string[]): DeserializeReport {
  return { changed: [], unplaced, rejected: [], altered: [] };
}
