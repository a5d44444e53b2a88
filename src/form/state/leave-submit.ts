import { afterListeners } from '../after-listeners.ts';
import { startSave } from './save.ts';
import type { FormState, Save, Status } from './types.ts';

/**
 * Starts the save of a submit that goes on to the page's library, or else to the browser. Call it
 * before a library can hear of the event, as that may report at once.
 */
export function leaveSubmit(
  state: FormState,
  event: SubmitEvent,
  setStatus: (status: Status | 'idle') => void,
): Save {
  const save = startSave(state, 'library');
  setStatus('busy');
  afterListeners(event, () => {
    if (event.defaultPrevented || state.save !== save) return;
    save.leaveToBrowser(event.submitter);
    setStatus('idle');
  });
  return save;
}
