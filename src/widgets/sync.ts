// Keeping a control and its widget in agreement.
import { windowOf } from '../form/dom.ts';
import { fireEdit } from '../form/write/apply/notify.ts';
import { assignValue, isPristine, type Control } from './control.ts';
import { reportFault } from './fault.ts';
import { haveSameText, isRespelling } from './spelling.ts';
import { hasFocus, type Widget } from './widget.ts';

/** What a widget's `get` or `set` threw. */
export interface Failure {
  error: unknown;
}

export interface Sync {
  /** Shows the control's value, if the widget is behind: it was not ready, or refused the value. */
  catchUp(): Failure | undefined;
  /** Takes a change of the widget to the control. */
  pull(): void;
  /** Takes a write of formwire's to the widget. If that fails, the control is put back. */
  push(): Failure | undefined;
  /** Takes a value that the page gave the control to the widget. The control keeps it in any case. */
  follow(): void;
  /** As `follow`, even if the widget claims to show that value already. */
  redraw(): void;
  /** Whether the widget's value has changed since the two last agreed. */
  hasDrifted(): boolean;
  /** Puts the control back to its value at the last agreement. Returns whether it had another. */
  undoWrite(): boolean;
  /** `undoWrite`, if the widget has only copied its own spelling into the control. */
  undoCopy(): void;
}

function attempt(action: () => unknown): Failure | undefined {
  try {
    action();
  } catch (error) {
    return { error };
  }
}

export function synchronize(control: Control, widget: Widget): Sync {
  /** The values that were given to the widget, by its spelling of them. */
  const spellings = new Map<string, string>();
  /** The control's value when the two last agreed. */
  let held = control.value;
  /** The widget's value then, or `undefined` while it is behind. */
  let shown: string | undefined;
  /** The last write, if the widget refused it. A slow widget may yet come to show it. */
  let refused: string | undefined;
  let isSetting = false;

  const read = (): string => String(widget.get() ?? '');

  /** Sets the widget, ignoring its echo, and returns its value then. */
  function set(value: string): string {
    isSetting = true;
    try {
      widget.set(value);
      return read();
    } finally {
      isSetting = false;
    }
  }

  /** As `set`, but it throws if the widget has ignored the value. */
  function show(value: string): string {
    const before = read();
    const after = set(value);
    if (after !== before || haveSameText(value, after) || spellings.get(after) === value) {
      return after;
    }
    // This may be all that it makes of the value. If so, it makes the same of it from a blank.
    const blank = set('');
    if (set(value) === before && blank !== before) return before;
    if (blank !== before) set(before);
    throw new Error('it still shows its old value');
  }

  const showIfNew = (value: string): string => (read() === value ? value : show(value));

  function agree(value: string, spelling: string): void {
    if (control.value !== value) assignValue(control, value);
    [held, shown, refused] = [control.value, spelling, undefined];
    if (value === spelling) spellings.delete(spelling);
    else spellings.set(spelling, value);
  }

  /** Finishes a write that the widget shows at last. */
  function agreeLate(value: string, spelling: string): void {
    const isNew = value !== control.value;
    agree(value, spelling);
    if (isNew) fireEdit(control);
  }

  function takeEdit(now: string): void {
    // An edit that is undone leaves the control as it was, and so the form clean.
    agree(spellings.get(now) ?? now, now);
    const { Event } = windowOf(control);
    control.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  }

  /** The control's value wins, except over text that the widget has from its markup or the user. */
  function start(): void {
    const value = refused ?? control.value;
    const before = read();
    const mayBeNewer = refused === undefined && isPristine(control) && (!value || hasFocus(widget));
    const hasOwnText =
      mayBeNewer && before !== value && !haveSameText(before, '') && set('') !== before;
    // A blank has any spelling, such as `[]`.
    const after = value || before === value ? showIfNew(value) : set('');
    agreeLate(value, after);
    if (hasOwnText && after !== before) takeEdit(set(before));
  }

  const catchUp = (): Failure | undefined =>
    shown === undefined && !isSetting ? attempt(start) : undefined;

  function pull(): void {
    const wasBehind = shown === undefined;
    if (isSetting) return;
    const failure = attempt(() => {
      const now = read();
      if (now === shown) return;
      if (wasBehind) {
        // A widget that starts late may announce its first value as a change.
        const isBlank = haveSameText(now, '');
        const isTyped = hasFocus(widget) && !isBlank;
        if (!isTyped && (!catchUp() || isBlank)) return;
      }
      if (refused !== undefined && isRespelling(refused, now)) agreeLate(refused, now);
      else takeEdit(now);
    });
    if (failure && !wasBehind) reportFault(control, 'could not be read', failure.error);
  }

  function undoWrite(): boolean {
    const isWritten = control.value !== held;
    if (isWritten) assignValue(control, held);
    return isWritten;
  }

  function push(): Failure | undefined {
    const { value } = control;
    if (isSetting) return;
    if (value === held) {
      refused = undefined;
      return catchUp();
    }
    const failure = attempt(() => {
      const after = showIfNew(value);
      agree(spellings.get(after) === value || isRespelling(value, after) ? value : after, after);
    });
    if (!failure) return;
    undoWrite();
    refused = value;
    // A `set` that throws may have done half of its work.
    if (shown !== undefined && attempt(() => showIfNew(shown!))) shown = undefined;
    return failure;
  }

  function impose(showing: (value: string) => string): void {
    const { value } = control;
    const failure = attempt(() => agree(value, showing(value)));
    if (!failure) return;
    [held, shown, refused] = [value, undefined, undefined];
    reportFault(control, "does not show its control's value", failure.error);
  }

  return {
    catchUp,
    pull,
    push,
    follow() {
      if (!isSetting && control.value !== held) impose(showIfNew);
    },
    redraw: () => impose(show),
    hasDrifted() {
      let now = shown;
      attempt(() => (now = read()));
      return now !== shown;
    },
    undoWrite,
    undoCopy: () => void attempt(() => control.value === (shown ?? read()) && undoWrite()),
  };
}
