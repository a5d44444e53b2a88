import { mistake } from '../data/arguments.ts';
import { isOutOfSight } from '../form/fill/widget-detection.ts';
import type { Control } from './control.ts';

/** How {@link bridge} works a widget that keeps its own value. */
export interface Widget {
  /** What the user sees and edits. Errors and the focus go here. */
  element: Element;
  /** Gives the widget's value, as the form is to send it. `null` and `undefined` are a blank. */
  get: () => string | number | null | undefined;
  /** Shows a value, which may be blank. It may throw to refuse one. */
  set: (value: string) => unknown;
  /**
   * Has `changed` called after each change of the value, whoever made it. A function that it
   * returns is called when the bridge is untied.
   */
  subscribe: (changed: () => void) => unknown;
}

export function checkWidget(widget: Widget, control: Control): void {
  const { element } = Object(widget) as Partial<Widget>;
  const of = `of the widget for "${control.name}"`;
  if (element?.nodeType !== 1) throw mistake(`the element ${of}`, element);
  for (const name of ['get', 'set', 'subscribe'] as const) {
    if (typeof widget[name] !== 'function') throw mistake(`a function ${name} ${of}`, widget[name]);
  }
  const isTypedIn = control.localName === 'input' && !isOutOfSight(control);
  if (element === control || (isTypedIn && element.contains(control))) {
    throw new TypeError(
      `The widget for "${control.name}" shows its text in that control, which so cannot hold its value. Give the name to a hidden input, and bridge that.`,
    );
  }
}
