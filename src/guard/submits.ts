// A guarded form's submits and resets. They go on as they would without formwire.
import { leaveSubmit, listen, onAbort, opensElsewhere, watchForm } from '../form/surface.ts';
import type { Sessions } from '../state/session/sessions.ts';

export function hearSubmits(sessions: Sessions, signal: AbortSignal): void {
  const { state } = sessions;
  const { form } = state;

  function onSubmit(event: Event): void {
    // While a library's request is under way, that library says what becomes of another submit.
    if (event.target !== form || state.save?.handlers || opensElsewhere(form, event)) return;
    leaveSubmit(state, event as SubmitEvent, sessions.current.setStatus);
  }
  onAbort(signal, listen(form, ['submit'], onSubmit));
}

/**
 * A script may reset the form after any answer. After a success that leaves nothing to save, and
 * else the edits are offered.
 */
export function hearResets(sessions: Sessions, signal: AbortSignal): void {
  async function onReset(): Promise<void> {
    const { draft, saved, signal: own } = sessions.current;
    const { save, page, edits, form } = state;
    if (page.isUserActing) return;
    const { parts } = draft.unsaved.find();
    const outcome = await save?.settled;
    // The controls are reset after the event.
    await new Promise((resolve) => setTimeout(resolve));
    if (outcome === 'saved') {
      if (!edits.isUsers(form)) await saved();
    } else if (parts.size && !own.aborted) {
      const offer = { parts, savedAt: Date.now(), sent: true, isOffer: true };
      draft.move({ type: 'narrow', drafts: [...draft.state.offer, offer] });
      draft.store();
    }
  }
  const state = watchForm(sessions.state.form, signal, {
    onReset: () => void onReset().catch(sessions.settings.report),
  });
}
