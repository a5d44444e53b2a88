import { mistake, oneOf } from '../data/arguments.ts';
import { errorSelectorOf, type MarkOptions } from '../evidence/marks.ts';
import { readSettings, type ReadSettings, type SerializeOptions } from '../form/surface.ts';
import { errorSettings, type ErrorSettings, type ShowErrorsOptions } from './errors/settings.ts';
import type { Schema } from './standard-schema.ts';

/** Asks a server about one field's value, and gives the message if it will not do. */
export type FieldCheck = (
  value: string,
  call: { signal: AbortSignal },
) => string | undefined | void | Promise<string | undefined | void>;

/** Options of `handleSubmit`: those of `serialize` and `showErrors`, and these. */
export interface HandleSubmitOptions<Data = Record<string, unknown>>
  extends
    Omit<SerializeOptions, 'format' | 'hash' | 'submitter'>,
    Omit<ShowErrorsOptions, 'rowsBy'> {
  /** Any Standard Schema. Its issues go to `showErrors`, and its output goes on. */
  schema?: Schema<Data>;
  /**
   * A check for each of some names; `lines[][sku]` is that field of any row. It runs for an edited
   * value that is otherwise valid: after a pause in typing, on leaving, or at a submit, which waits
   * for it. One that throws, or takes over 10 seconds, blocks nothing.
   */
  checks?: Record<string, FieldCheck>;
  /**
   * `'blur'` also shows an edited field's error as the user leaves it, and then follows each input.
   * Default: `'submit'`.
   */
  validateOn?: 'submit' | 'blur';
  /**
   * `'latest'` runs once more, with the form as it is then, if a submit came while one was pending.
   * Default: `'ignore'`.
   */
  whileBusy?: 'ignore' | 'latest';
  /** `true` leaves alone a submit that another listener cancels. Only `enhance` defaults to it. */
  cancelable?: boolean;
  /** Called in place of the schema and the handler for a `formnovalidate` button. */
  onUnvalidated?: (data: Record<string, unknown>, event: SubmitEvent) => unknown;
  /**
   * Gets what reading, the schema or the handler throws, and an `invalid-value` error for issues
   * that nothing can show. By default they are unhandled rejections.
   */
  onError?: (error: unknown) => void;
}

export interface SubmitSettings<Data> extends Pick<
  HandleSubmitOptions<Data>,
  'schema' | 'checks' | 'cancelable' | 'onUnvalidated' | 'onError'
> {
  reading: ReadSettings;
  errorSelector: string;
  errors: ErrorSettings;
  isLive: boolean;
  whileBusy: 'ignore' | 'latest';
}

/** Refuses anything but a function for each of some options. */
export function checkFunctions(options: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(options)) {
    if (value != null && typeof value !== 'function') {
      throw mistake(`${name} to be a function`, value);
    }
  }
}

export function submitSettings<Data>(
  form: HTMLFormElement,
  options: HandleSubmitOptions<Data> & MarkOptions,
): SubmitSettings<Data> {
  const { schema, checks, cancelable, onUnvalidated, onError, reveal } = options;
  if (schema && !schema['~standard']) throw mistake('schema to be a Standard Schema', schema);
  if (checks && typeof checks !== 'object') throw mistake('checks to be an object', checks);
  checkFunctions({ ...checks, onUnvalidated, onError, reveal });
  return {
    reading: readSettings(options),
    errorSelector: errorSelectorOf(form, options),
    errors: errorSettings(options),
    isLive: oneOf('validateOn', options.validateOn, ['submit', 'blur']) === 'blur',
    whileBusy: oneOf('whileBusy', options.whileBusy, ['ignore', 'latest']),
    schema,
    checks,
    cancelable,
    onUnvalidated,
    onError,
  };
}
