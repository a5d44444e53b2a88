import { mistake } from '../data/arguments.ts';
import { FormwireError } from '../errors.ts';
import { invoke } from '../form/dom.ts';
import { serialize } from '../form/serialize.ts';
import type { SerializeOptions } from '../form/settings/reading.ts';
import { startWork } from './busy.ts';
import { checkForm } from './check-form.ts';
import { clearMarks } from './marks.ts';
import { showErrors, type ShowErrorsOptions } from './show-errors.ts';
import type { Schema } from './standard-schema.ts';

/** Options of {@link handleSubmit}: those of `serialize`, and these. */
export interface HandleSubmitOptions<Data = Record<string, unknown>>
  extends
    Omit<SerializeOptions, 'format' | 'hash' | 'submitter'>,
    Pick<ShowErrorsOptions, 'standIns'> {
  /** Any Standard Schema. Its issues go to `showErrors`, and its output to the handler. */
  schema?: Schema<Data>;
  /**
   * Gets what reading, the schema or the handler throws, and an `invalid-value` error for issues
   * that no control can show. By default they are unhandled rejections.
   */
  onError?: (error: unknown) => void;
}

/**
 * Handles a form's submit event in place of the browser. While the handler is pending, the form is
 * `aria-busy` and further submits are ignored.
 *
 * @returns A function that unwires it.
 * @throws `TypeError` for a wrong form or handler.
 * @example
 * handleSubmit(form, (data, { submitter }) => submit(form, { submitter }));
 */
export function handleSubmit<Data = Record<string, unknown>>(
  form: HTMLFormElement,
  handler: (data: NoInfer<Data>, event: SubmitEvent) => unknown,
  options: HandleSubmitOptions<Data> = {},
): () => void {
  checkForm(form);
  if (typeof handler !== 'function') throw mistake('a handler function', handler);
  const { schema, onError } = options;

  async function validateAndHandle(data: unknown, event: SubmitEvent): Promise<unknown> {
    const result = await schema!['~standard'].validate(data);
    if (!result.issues) return handler(result.value, event);
    const unplaced = showErrors(form, result.issues, options);
    if (!unplaced.length) return;
    const list = unplaced.map(({ name, message }) => (name ? `"${name}": ${message}` : message));
    const message = `The form is invalid, and no control can show why. ${list.join('; ')}`;
    throw new FormwireError('invalid-value', message, {
      field: unplaced[0]!.name || undefined,
      cause: unplaced,
    });
  }

  async function run(event: SubmitEvent): Promise<void> {
    const done = startWork(form, event);
    if (!done) return;
    try {
      clearMarks(form);
      // Where no button was pressed, happy-dom names the form.
      const submitter = event.submitter === form ? null : event.submitter;
      const data = serialize(form, { ...options, format: 'object', submitter });
      const outcome = schema ? validateAndHandle(data, event) : handler(data as Data, event);
      // A handler that is not asynchronous is over at once.
      if ((outcome as Partial<Promise<unknown>> | undefined)?.then) await outcome;
    } finally {
      done();
    }
  }

  function listener(event: Event): void {
    event.preventDefault();
    void run(event as SubmitEvent).catch(onError);
  }

  invoke(form, 'addEventListener', 'submit', listener);
  return () => invoke(form, 'removeEventListener', 'submit', listener);
}
