// How the submits end that a page's library sends.
import {
  onAbort,
  pendingIn,
  startSave,
  timer,
  watchForm,
  type Save,
  type SaveOutcome,
} from '../form/surface.ts';
import type { Port } from '../state/session/library.ts';
import type { Session } from '../state/session/session.ts';
import { outcomeIn, watchRedirects } from './answers.ts';
import type { LibraryAnswer, LibraryHooks } from './hooks.ts';

export interface Submits extends Pick<LibraryHooks, 'confirming' | 'sending'> {
  /** The last submit's outcome and the address of its answer, until that has been rendered. */
  answer?: { outcome?: SaveOutcome; url: string };
}

/** Whether the page's own listeners have changed the form since its submit event, as to trim a text. */
const isOutdated = (save: Save | undefined): boolean =>
  !!save && !save.handlers && !save.isEdited && [...save.sent.keys()].some(save.differs);

export function followSubmits(form: HTMLFormElement, { session, signal, settings }: Port): Submits {
  const { report, errorSelector } = settings;
  const { state } = session().baseline;
  watchForm(form, signal, {
    onSave({ phase }) {
      if (phase === 'sending') submits.answer = undefined;
    },
  });

  const unsent = timer(() => {
    const save = pendingIn(state);
    if (!save || save.handlers) return;
    save.settle('failed');
    save.end();
    session().setStatus('idle');
  });
  onAbort(signal, unsent.cancel);

  function finish(sender: Session, save: Save, answer?: LibraryAnswer): void {
    const isPending = save === pendingIn(state);
    if (!isPending && !sender.signal.aborted) return;
    let outcome: SaveOutcome | undefined = answer ? undefined : 'failed';
    try {
      if (answer?.html !== undefined) outcome = outcomeIn(state, answer, errorSelector);
    } catch (error) {
      outcome = 'unknown';
      report(error);
    }
    if (isPending) submits.answer = answer && { outcome, url: answer.location ?? answer.url };
    if (outcome) sender.settle(save, outcome).catch(report);
  }

  const submits: Submits = {
    confirming: unsent.start,
    sending(method) {
      const sender = session();
      unsent.cancel();
      // A library may send with no submit event, or once the user has confirmed an earlier one.
      if (!state.save || isOutdated(pendingIn(state))) {
        startSave(state, 'library');
        sender.setStatus('busy');
      }
      const save = pendingIn(state);
      if (!save) return () => {};
      const isRedirected = watchRedirects(form, save.signal);
      // A second submit would save twice. A second search takes the place of the first.
      if (!/^get$/i.test(method)) save.hold();
      return (answer) =>
        finish(
          sender,
          save,
          answer && { ...answer, redirected: answer.redirected ?? isRedirected(answer.url) },
        );
    },
  };
  return submits;
}
