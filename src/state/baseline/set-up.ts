// When a page sets a form up. What its scripts change in that time is no edit.
import {
  builtIn,
  isLoading,
  isOwnWrite,
  onAbort,
  onPage,
  stopAll,
  watchForm,
  windowOf,
  type FormState,
} from '../../form/surface.ts';
import type { StateSettings } from '../snapshots/settings.ts';
import type { Snapshot } from '../snapshots/snapshot.ts';

/** Whether a name's value is the user's from an earlier visit. */
type Spares = (name: string, now: Snapshot) => boolean;

const sparers = new WeakMap<FormState, Set<Spares>>();

/** Keeps some values out of the set-up, for each baseline of a form. */
export function spare(state: FormState, signal: AbortSignal, test: Spares): void {
  const tests = sparers.get(state) ?? new Set();
  sparers.set(state, tests.add(test));
  onAbort(signal, () => tests.delete(test));
}

export const isSpared = (state: FormState, name: string, now: Snapshot): boolean =>
  [...(sparers.get(state) ?? [])].some((test) => test(name, now));

/** The release of a key or a button is left out, as it may be of the press that opened the page. */
const INPUT_EVENTS = ['pointerdown', 'keydown', 'click', 'beforeinput', 'input', 'drop'];

/** A script's click on a box fires a trusted `input`. The user's has a trusted click before it. */
function isRealInput({ type, isTrusted, target }: Event): boolean {
  const isTick = type === 'input' && /checkbox|radio/.test((target as HTMLInputElement).type);
  return isTrusted && !isTick && !isOwnWrite();
}

export interface SetUpListener {
  onStart: () => void;
  /** The page's widgets are about to start, so what has changed until now is not their work. */
  onStage: () => void;
  onEnd: () => void;
}

/**
 * Tells of each time of setting up: while the page loads, in its `load` event, and with
 * `edits: 'user'` from the start until real input, and as it handles a success.
 */
export function followSetUp(
  state: FormState,
  edits: StateSettings['edits'],
  signal: AbortSignal,
  { onStart, onStage, onEnd }: SetUpListener,
): void {
  const { form } = state;
  const [page, view] = [builtIn(form, 'ownerDocument'), windowOf(form)];
  let stop: (() => void) | undefined;

  function end(): void {
    stop?.();
    stop = undefined;
  }

  function onInput(event: Event): void {
    if (!isRealInput(event)) return;
    // Autofill has no earlier event, so the control has the user's value already.
    if (event.type === 'input') state.edits.note(event.composedPath()[0]!, 'user');
    end();
  }

  /** No input in a frame, such as an editor's, reaches the page. */
  const onBlur = (): unknown =>
    setTimeout(() => builtIn(page, 'activeElement')?.localName === 'iframe' && end());

  function start(): void {
    if (stop || signal.aborted) return;
    onStart();
    state.setUps++;
    stop = stopAll([
      onEnd,
      () => state.setUps--,
      onPage(form, view, INPUT_EVENTS, onInput, true),
      onPage(form, view, ['blur'], onBlur),
      onPage(form, view, ['DOMContentLoaded'], onStage, true),
    ]);
  }

  /** `load` follows in the same task, so no input comes between, and this listener is its last. */
  function onReadyState(): void {
    if (isLoading(form)) return;
    if (stop) onStage();
    if (stop && edits === 'user') return;
    start();
    onAbort(signal, onPage(form, view, ['load'], end));
  }

  const isInLoadEvent = view.event?.type === 'load' && view.event.target === page;
  if (isLoading(form)) onAbort(signal, onPage(form, page, ['readystatechange'], onReadyState));
  else if (isInLoadEvent && edits !== 'user') setTimeout(end);
  if (isLoading(form) || isInLoadEvent || edits === 'user') start();
  onAbort(signal, end);
  watchForm(form, signal, {
    onSave({ phase, outcome, isEdited }) {
      if (phase === 'sending') end();
      if (phase !== 'over' || outcome !== 'saved' || isEdited || edits !== 'user') return;
      // A page may clear the form for the next record.
      start();
      setTimeout(end);
    },
  });
}
