// What the form's own buttons and events mean to its session.
import { invoke, listen, on, onAbort, submitterOf, timer, watchForm } from '../../form/surface.ts';
import { isLibraryReset } from '../baseline/library-reset.ts';
import { wireDraftButtons } from './draft-buttons.ts';
import type { Session } from './session.ts';
import type { Sessions } from './sessions.ts';

/** A reset goes back to the baseline, and not to the markup. */
function revertOnReset(sessions: Sessions, signal: AbortSignal): void {
  const { state, settings } = sessions;
  function onReset(event: Event): void {
    if (event.target !== state.form || event.defaultPrevented) return;
    event.preventDefault();
    if (!isLibraryReset(state)) {
      sessions.current.revert().catch(settings.report);
    }
  }
  onAbort(signal, on(state.form, ['reset'], onReset));
}

/** A submit that is asked for while formwire writes waits until the write is whole. */
export function holdSubmits(sessions: Sessions, signal: AbortSignal): void {
  const { form } = sessions.state;
  let held: [Session, SubmitEvent] | undefined;
  const releasing = timer(() => {
    const [session, event] = held!;
    held = undefined;
    if (!session.signal.aborted) {
      invoke(form, 'requestSubmit', submitterOf(form, event) ?? undefined);
    }
  });
  const state = watchForm(form, signal, {
    onStatus: () => held && !isWriting() && releasing.start(),
  });

  const isWriting = (): boolean => sessions.current.isWriting() || state.fills > 0;

  function onSubmit(event: Event): void {
    // While a save is being handled, `whileBusy` says what becomes of a submit.
    if (event.target !== form || state.save?.handlers || !isWriting()) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    held = [sessions.current, event as SubmitEvent];
  }
  onAbort(signal, listen(form, ['submit'], onSubmit));
}

/** It must come before whatever validates or sends the form. */
export function wireControls(sessions: Sessions, signal: AbortSignal): void {
  holdSubmits(sessions, signal);
  revertOnReset(sessions, signal);
  wireDraftButtons(sessions, signal);
}
