import { BRIDGE, type Bridge, type Bridged } from '../form/bridged.ts';
import { stateOfForm, tell } from '../form/state/form-state.ts';
import { checkControl, defaultReader, type Control } from './control.ts';
import { reportFault } from './fault.ts';
import { tie, type Tie } from './tie.ts';
import { checkWidget, type Widget } from './widget.ts';

/** The function that unties each bridged control. */
const untiers = new WeakMap<Control, () => void>();

/**
 * Ties a control to a widget that keeps its own value, such as a rich-text editor. The user's edits
 * in the widget reach the control, and fire `input` there. `deserialize`, `fill`, a draft and a
 * reset reach the widget, and errors and the focus go to its `element`.
 *
 * A write that the widget refuses is in that call's `rejected`. Any other failure of the widget is
 * reported as an uncaught `FormwireError`, and the control keeps its text.
 *
 * @param widget The widget, or a promise of one that is still starting. It replaces any earlier one.
 * @returns The function that unties the two.
 * @throws `TypeError` for a wrong control or widget.
 * @example
 * bridge(textarea, {
 *   element: editor.view.dom,
 *   get: () => editor.getHTML(),
 *   set: (html) => editor.commands.setContent(html),
 *   subscribe: (changed) => editor.on('update', changed),
 * });
 */
export function bridge(control: Control, widget: Widget | PromiseLike<Widget>): () => void {
  checkControl(control);
  const isStarting = 'then' in Object(widget);
  if (!isStarting) checkWidget(widget as Widget, control);
  untiers.get(control)?.();

  const defaultValue = defaultReader(control);
  let tied: Tie | undefined;
  const link: Bridge = {
    get element() {
      return tied?.element;
    },
    get edits() {
      return tied?.edits ?? 0;
    },
    get defaultValue() {
      return defaultValue();
    },
    // Until the widget has started, the control keeps what is written for it.
    afterWrite: () => tied?.afterWrite(),
  };
  const isCurrent = (): boolean => (control as Bridged)[BRIDGE] === link;

  function untie(): void {
    if (!isCurrent()) return;
    delete (control as Bridged)[BRIDGE];
    tied?.untie();
  }

  async function tieWhenStarted(): Promise<void> {
    try {
      const started = await widget;
      if (!isCurrent()) return;
      checkWidget(started, control);
      tied = tie(control, started, defaultValue);
    } catch (error) {
      untie();
      reportFault(control, 'did not start', error);
    }
  }

  if (isStarting) void tieWhenStarted();
  else tied = tie(control, widget as Widget, defaultValue);
  (control as Bridged)[BRIDGE] = link;
  untiers.set(control, untie);
  // A draft that the widget did not take before is waiting for this.
  const state = control.form && stateOfForm(control.form);
  if (state) tell(state, (watcher) => watcher.onMarkup?.([]));
  return untie;
}
