// Keeping a control and its widget in agreement.
import { windowOf } from '../form/dom.ts';
import { asOwnWrite } from '../form/state/own-writes.ts';
import { fireEdit } from '../form/fire.ts';
import { assignValue, isPristine, type Control } from './control.ts';
import { reportFault } from './fault.ts';
import { hasFocus } from './focus.ts';
import { haveSameText, isRespelling } from './spelling.ts';
import type { Widget } from './widget.ts';

/** What a widget's `get` or `set` threw. */
export interface Failure {
  error: unknown;
}

export interface Sync {
  /** How many edits it has taken from the widget. */
  readonly edits: number;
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
  /** The last value that the widget took, and what it made of it. */
  let lastSet: { value: string; after: string } | undefined;
  let isSetting = false;
  /** The changes that the widget has announced while it was being set. */
  let echoes = 0;
  let edits = 0;

  const read = (): string => String(widget.get() ?? '');

  /** Sets the widget, ignoring its echo, and returns its value then. */
  function set(value: string): string {
    isSetting = true;
    try {
      // A widget may fire `input` at its own parts, and that is no edit.
      asOwnWrite(() => widget.set(value));
      return read();
    } finally {
      isSetting = false;
    }
  }

  /** As `set`, but it throws if the widget shows no sign of having taken the value. */
  function show(value: string): string {
    const [before, echoesBefore] = [read(), echoes];
    const after = set(value);
    const hasAnswered = after !== before || echoes > echoesBefore;
    const isRepeat = value === lastSet?.value && after === lastSet.after;
    const wasShown = isRepeat || spellings.get(after) === value || haveSameText(value, after);
    if (!hasAnswered && !wasShown) throw new Error('it still shows its old value');
    lastSet = { value, after };
    return after;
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
    if (isNew) asOwnWrite(() => fireEdit(control));
  }

  function takeEdit(now: string): void {
    // An edit that is undone leaves the control as it was, and so the form clean.
    agree(spellings.get(now) ?? now, now);
    edits++;
    const { Event } = windowOf(control);
    control.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  }

  /** The control's value wins, except over text that the widget has from its markup or the user. */
  function start(): void {
    const value = refused ?? control.value;
    const before = read();
    const isAsRendered = refused === undefined && isPristine(control);
    const hasText = before !== value && !haveSameText(before, '');
    const mayBeNewer = isAsRendered && hasText && (!value || hasFocus(widget.element));
    const hasOwnText = mayBeNewer && set('') !== before;
    // No change need come of a blank, which has any spelling, nor of what the widget read by itself.
    const mayBeShown = !value || (isAsRendered && hasText);
    const after = mayBeShown && before !== value ? set(value) : showIfNew(value);
    agreeLate(value, after);
    if (hasOwnText && after !== before) takeEdit(set(before));
  }

  const catchUp = (): Failure | undefined =>
    shown === undefined && !isSetting ? attempt(start) : undefined;

  function pull(): void {
    if (isSetting) return void echoes++;
    const wasBehind = shown === undefined;
    const failure = attempt(() => {
      const now = read();
      if (now === shown) return;
      if (wasBehind) {
        // A widget that starts late may announce its first value as a change.
        const isBlank = haveSameText(now, '');
        const isTyped = hasFocus(widget.element) && !isBlank;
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
    get edits() {
      return edits;
    },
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
