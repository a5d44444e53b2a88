// Telling a visitor that a submit has failed.
import { FormwireError } from '../errors.ts';
import { builtIn } from '../form/surface.ts';
import { slotsIn } from './errors/places.ts';
import { shownErrorsOf } from './errors/shown-errors.ts';
import { isUnshown } from './validate.ts';

/** The sentences that a visitor is shown for a failure. */
export interface Messages {
  /** No answer came. */
  network?: string;
  /** No answer came within `timeout`. */
  timeout?: string;
  /** The server failed, with no message of its own for the visitor. Default: one that has its status. */
  http?: string;
  /** Anything else. */
  failed?: string;
}

const SENTENCES: Record<string, string | undefined> = {
  network: 'The connection failed, so the form may not have been saved.',
  timeout: 'The server took too long to answer, so the form may not have been saved.',
};

/** Whether an error's message was written for a visitor: by the server, or by the page's own code. */
function hasOwnMessage(error: unknown): boolean {
  if (!(error instanceof FormwireError)) return (error as Error | undefined)?.name === 'Error';
  return error.code === 'http' && !error.message.startsWith('The server answered');
}

function sentenceFor(error: unknown, messages: Messages): string {
  if (isUnshown(error)) return error.cause.map(({ message }) => message).join('\n');
  const { code = '', message } = Object(error) as FormwireError;
  if (code === 'http') return hasOwnMessage(error) ? message : (messages.http ?? message);
  if (SENTENCES[code]) return messages[code as 'network'] ?? SENTENCES[code];
  return (
    messages.failed ??
    (hasOwnMessage(error) ? message : 'Something went wrong, so the form may not have been saved.')
  );
}

/** Shows a failure in the form's own slot, or else at its end. Says whether there was a slot. */
export function showFailure(
  form: HTMLFormElement,
  error: unknown,
  messages: Messages = {},
): boolean {
  const shown = shownErrorsOf(form);
  const slot = slotsIn(form).find((each) => !each.dataset.errorFor);
  const anchor = builtIn(form, 'lastElementChild') ?? form;
  const message = sentenceFor(error, messages);
  const failure = {
    name: '',
    message,
    slot,
    anchor,
    seen: [],
    bubbles: [],
    scope: [],
    isOfContainer: false,
  };
  shown.show([...shown.errors, { ...failure, origin: 'checked' }]);
  return !!slot;
}
