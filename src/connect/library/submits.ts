// How the submits end that a page's library sends.
import type { ConnectionParts } from '../page-library.ts';
import {
  endSave,
  invoke,
  settleSave,
  startSave,
  stopAll,
  timer,
  watchForm,
  type FormState,
  type Save,
  type SaveOutcome,
} from '../../form/surface.ts';
import { readHtmlAnswer } from '../../submit/html-answer.ts';
import type { LibraryAnswer, LibraryHooks } from './hooks.ts';

export interface Submits extends Pick<LibraryHooks, 'confirming' | 'sending'> {
  /** The last submit's outcome and the address of its answer, until that has been rendered. */
  answer?: { outcome?: SaveOutcome; url: string };
  stop: () => void;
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

export function followSubmits({ baseline, end, setStatus, report }: ConnectionParts): Submits {
  const { state } = baseline;
  const pending = (): Save | undefined =>
    state.save?.sender === 'library' && !state.save.outcome ? state.save : undefined;
  /** The last submit was not sent in its turn. It still may be, once the user has confirmed it. */
  let isUnconfirmed = false;

  const unsent = timer(() => {
    const save = pending();
    if (!save || save.handlers) return;
    settleSave(state, save, 'failed');
    endSave(state, save);
    isUnconfirmed = true;
    setStatus('idle');
  });

  function finish(answer?: LibraryAnswer): void {
    if (answer && answer.html === undefined) return void (submits.answer = { url: answer.url });
    let outcome: SaveOutcome = answer ? 'unknown' : 'failed';
    try {
      if (answer) outcome = outcomeOf(state, answer);
    } catch (error) {
      report(error);
    }
    submits.answer = answer && { outcome, url: answer.url };
    end(outcome).catch(report);
  }

  const submits: Submits = {
    confirming: unsent.start,
    sending(method) {
      unsent.cancel();
      if (isUnconfirmed && !state.save) {
        startSave(state, 'library');
        setStatus('busy');
      }
      const save = pending();
      // A second submit would save twice. A second search takes the place of the first.
      if (save && !/^get$/i.test(method)) save.handlers = 1;
      return (answer) => void (save && save === pending() && finish(answer));
    },
    stop: stopAll([
      unsent.cancel,
      watchForm(state.form, {
        onSave({ phase }) {
          if (phase === 'sending') [submits.answer, isUnconfirmed] = [undefined, false];
        },
      })[1],
    ]),
  };
  return submits;
}
