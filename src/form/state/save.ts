// The life of a save: it starts, is answered, gets its outcome, and ends.
import { findControls } from '../walk/find-controls.ts';
import { fingerprintOf } from './fingerprint.ts';
import { tell } from './form-state.ts';
import type { FormState, Save, SaveOutcome } from './types.ts';

const announce = (state: FormState, save: Save): void =>
  tell(state, (watcher) => watcher.onSave?.(save));

/** Notes the form as it is sent. The new save takes the place of one that never got an answer. */
export function startSave(state: FormState, sender: Save['sender'], event?: Event): Save {
  const sent = findControls(state.form, []).map((control): [Element, [string | null, unknown]] => [
    control,
    [control.getAttribute('name'), fingerprintOf(control)],
  ]);
  const save: Save = {
    sender,
    event,
    handlers: 0,
    phase: 'sending',
    sent: new Map(sent),
    rows: new Map(),
    isEdited: false,
    changed: new Set(),
    answers: new Map(),
  };
  announce(state, (state.save = save));
  return save;
}

/** Whether a control holds something else than it was sent with, or was not sent. */
export const differsFromSent = ({ sent }: Save, control: Element): boolean =>
  !sent.has(control) || sent.get(control)![1] !== fingerprintOf(control);

/** Notes all that has changed since the submit, before the answer changes more. */
export function answerSave(state: FormState, save: Save): void {
  if (save.phase !== 'sending') return;
  save.phase = 'answered';
  const present = new Set(findControls(state.form, []));
  for (const control of new Set([...present, ...save.sent.keys()])) {
    if (control.matches('button,fieldset,output') || state.derived.has(control)) continue;
    const hasLeftItsPlace =
      !present.has(control) || save.sent.get(control)?.[0] !== control.getAttribute('name');
    // A row of `editRows` is followed wherever it goes.
    const isFollowed = state.rows && control.closest('[data-row]');
    if (differsFromSent(save, control) || (hasLeftItsPlace && !isFollowed)) {
      save.changed.add(control);
      save.isEdited = true;
    }
  }
}

/** The save that a record answers, if that is written into the whole form now. */
export function saveAnswered({ save, isUserActing }: FormState): Save | undefined {
  const outcome = save?.outcome ?? (save?.sender === 'page' && !isUserActing && 'unknown');
  return outcome === 'saved' || outcome === 'unknown' ? save : undefined;
}

export function settleSave(state: FormState, save: Save, outcome: SaveOutcome): void {
  if (save.outcome === outcome) return;
  answerSave(state, save);
  save.outcome = outcome;
  announce(state, save);
}

export function endSave(state: FormState, save: Save): void {
  if (save.phase === 'over') return;
  save.phase = 'over';
  if (state.save === save) state.save = undefined;
  announce(state, save);
}
