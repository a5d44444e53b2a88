// What the rest of formwire knows of a control that `bridge` has tied to a widget.

export interface Bridge {
  /** What the user sees of the widget, once it has started. */
  readonly element: Element | undefined;
  /** How often the user has changed the value in the widget. */
  readonly edits: number;
  /** The value that a reset gives. A hidden input keeps none of its own. */
  readonly defaultValue: string;
  /**
   * Gives the widget what has just been written to the control. If the widget does not take it,
   * this puts the control back, and returns the reason.
   */
  afterWrite(): string | undefined;
}

/** A page may load two builds, such as two script tags, so the key is a shared symbol. */
export const BRIDGE: unique symbol = /* @__PURE__ */ Symbol.for('formwire');

export type Bridged = Element & { [BRIDGE]?: Bridge };

export const bridgeOf = (control: Bridged): Bridge | undefined => control[BRIDGE];
