// How the submits end that a page's library sends.
import {
  invoke,
  onAbort,
  pendingIn,
  startSave,
  timer,
  watchForm,
  type FormState,
  type Save,
  type SaveOutcome,
} from '../../form/surface.ts';
import type { Port } from '../../state/session/library.ts';
import type { Session } from '../../state/session/session.ts';
import { readHtmlAnswer } from '../../submit/html-answer.ts';
import type { LibraryAnswer, LibraryHooks } from './hooks.ts';

export interface Submits extends Pick<LibraryHooks, 'confirming' | 'sending'> {
  /** The last submit's outcome and the address of its answer, until that has been rendered. */
  answer?: { outcome?: SaveOutcome; url: string };
}

/** An answer may hold only what is to go inside the form. */
function withForm(form: HTMLFormElement, html: string): string {
  if (/<form[\s>]|<(html|body)[\s>]|<!doctype/i.test(html)) return html;
  return (invoke(form, 'cloneNode') as Element).outerHTML.slice(0, -'</form>'.length) + html;
}

function outcomeOf(state: FormState, { status, url, html = '' }: LibraryAnswer): SaveOutcome {
  const { errors, asksForPassword } = readHtmlAnswer(state, withForm(state.form, html), url);
  if (errors.length || status === 422) return 'refused';
  if (status < 200 || status >= 400) return 'failed';
  return asksForPassword ? 'unknown' : 'saved';
}

export function followSubmits(form: HTMLFormElement, { session, signal, report }: Port): Submits {
  /** The last submit was not sent in its turn. It still may be, once the user has confirmed it. */
  let isUnconfirmed = false;
  const { state } = session().baseline;
  watchForm(form, signal, {
    onSave({ phase }) {
      if (phase === 'sending') [submits.answer, isUnconfirmed] = [undefined, false];
    },
  });

  const unsent = timer(() => {
    const save = pendingIn(state);
    if (!save || save.handlers) return;
    save.settle('failed');
    save.end();
    isUnconfirmed = true;
    session().setStatus('idle');
  });
  onAbort(signal, unsent.cancel);

  function finish(sender: Session, save: Save, answer?: LibraryAnswer): void {
    const isPending = save === pendingIn(state);
    if (!isPending && !sender.signal.aborted) return;
    let outcome: SaveOutcome | undefined = answer ? undefined : 'failed';
    try {
      if (answer?.html !== undefined) outcome = outcomeOf(state, answer);
    } catch (error) {
      outcome = 'unknown';
      report(error);
    }
    if (isPending) submits.answer = answer && { outcome, url: answer.url };
    if (outcome) sender.settle(save, outcome).catch(report);
  }

  const submits: Submits = {
    confirming: unsent.start,
    sending(method) {
      const sender = session();
      unsent.cancel();
      if (isUnconfirmed && !state.save) {
        startSave(state, 'library');
        sender.setStatus('busy');
      }
      const save = pendingIn(state);
      // A second submit would save twice. A second search takes the place of the first.
      if (!/^get$/i.test(method)) save?.hold();
      return (answer) => save && finish(sender, save, answer);
    },
  };
  return submits;
}
