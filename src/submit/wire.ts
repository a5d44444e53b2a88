// What handleSubmit and enhance share: from a submit event to valid data.
import { oneOf } from '../data/arguments.ts';
import { on } from '../form/listen.ts';
import { serialize } from '../form/serialize.ts';
import type { SerializeOptions } from '../form/settings/reading.ts';
import { afterWork, startWork } from './busy.ts';
import { boardOf } from './errors/board.ts';
import type { ShowErrorsOptions } from './errors/options.ts';
import { placesIn, slotsIn, type Places } from './errors/places.ts';
import { placeErrors, post, type Placed } from './errors/post.ts';
import { checkFirst, validates } from './gate.ts';
import { validateLive } from './live.ts';
import { methodOf } from './prepare.ts';
import type { Schema } from './standard-schema.ts';
import { browserErrors, throwUnshown } from './validate.ts';

/** Options of `handleSubmit`: those of `serialize` and `showErrors`, and these. */
export interface HandleSubmitOptions<Data = Record<string, unknown>>
  extends
    Omit<SerializeOptions, 'format' | 'hash' | 'submitter'>,
    Omit<ShowErrorsOptions, 'rowsBy'> {
  /** Any Standard Schema. Its issues go to `showErrors`, and its output goes on. */
  schema?: Schema<Data>;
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
  /** `true` leaves alone a submit that an earlier listener cancelled. Only `enhance` defaults to it. */
  cancelable?: boolean;
  /** Called in place of the schema and the handler for a `formnovalidate` button. */
  onUnvalidated?: (data: Record<string, unknown>, event: SubmitEvent) => unknown;
  /**
   * Gets what reading, the schema or the handler throws, and an `invalid-value` error for issues
   * that nothing can show. By default they are unhandled rejections.
   */
  onError?: (error: unknown) => void;
}

/** One submit that is being handled. */
export interface Submission<Data> {
  event: SubmitEvent;
  submitter: HTMLElement | null;
  /** Its button is `formnovalidate`. */
  isUnvalidated: boolean;
  /** The form's object, as it is now. */
  read: () => Record<string, unknown>;
  /** Gives the schema's output, or the function that shows why there is none. */
  check: (data: unknown) => Promise<{ value: Data; show?: undefined } | { show: () => void }>;
  /** Ends the form's being busy, before the handler is over. */
  finish: () => void;
}

export interface Wiring<Data> {
  handle: (submission: Submission<Data>) => unknown;
  /** Given, the browser's constraints are always ours to check, and this hears when they fail. */
  onInvalid?: () => void;
}

export function wire<Data>(
  form: HTMLFormElement,
  options: HandleSubmitOptions<Data>,
  { handle, onInvalid }: Wiring<Data>,
): () => void {
  const { schema, onError, cancelable } = options;
  const isLive = oneOf('validateOn', options.validateOn, ['submit', 'blur']) === 'blur';
  const whileBusy = oneOf('whileBusy', options.whileBusy, ['ignore', 'latest']);
  const board = boardOf(form);
  const fail = (error: unknown): void => void Promise.reject(error as Error).catch(onError);
  const read = (submitter?: HTMLElement | null): Record<string, unknown> =>
    serialize(form, { ...options, format: 'object', submitter });
  let isWired = true;

  function show(errors: (places: Places) => Placed[]): void {
    const places = placesIn(form, options);
    throwUnshown(post(form, errors(places), places, isLive ? 'live' : 'checked', options));
  }

  /** Shows what the browser finds wrong, and says whether there was nothing. */
  function passesBrowser(which: 'all' | 'unreadable'): boolean {
    let places: Places | undefined;
    const errors = browserErrors(form, which, () => (places ??= placesIn(form, options)), options);
    if (!errors.length) return true;
    onInvalid?.();
    try {
      show(() => errors);
    } catch (error) {
      fail(error);
    }
    return false;
  }

  const check: Submission<Data>['check'] = async (data) => {
    const result = await schema!['~standard'].validate(data);
    if (!result.issues) return result;
    return { show: () => show((places) => placeErrors(result.issues, places, options)) };
  };

  /** A field's message from the browser comes before the schema's, as it does in a submit. */
  async function findErrors(): Promise<Placed[]> {
    const issues = (await schema?.['~standard'].validate(read()))?.issues ?? [];
    const places = placesIn(form, options);
    const own = browserErrors(
      form,
      validates(form, null) ? 'all' : 'unreadable',
      () => places,
      options,
    );
    const atFault = new Set(own.flatMap(({ place }) => place.scope));
    const isNew = ({ place }: Placed): boolean =>
      !place.fields.some(({ control }) => atFault.has(control));
    return [...own, ...placeErrors(issues, places, options).filter(isNew)];
  }

  async function run(event: SubmitEvent): Promise<void> {
    // Where no button was pressed, happy-dom names the form. One that has gone since sends nothing.
    const pressed = event.submitter as HTMLButtonElement | null | undefined;
    const submitter = pressed?.form === form ? pressed : null;
    const isUnvalidated = !!pressed?.hasAttribute('formnovalidate');
    const finish = startWork(form, event);
    if (!finish) {
      return whileBusy === 'latest' ? afterWork(form, listener, () => rerun(event)) : undefined;
    }
    try {
      board.clear();
      if ((schema || onInvalid) && !isUnvalidated && !passesBrowser('unreadable')) return;
      const outcome =
        isUnvalidated && options.onUnvalidated
          ? options.onUnvalidated(read(submitter), event)
          : handle({ event, submitter, isUnvalidated, read: () => read(submitter), check, finish });
      // A handler that is not asynchronous is over at once.
      if ((outcome as Partial<Promise<unknown>> | undefined)?.then) await outcome;
    } finally {
      finish();
    }
  }

  function rerun(event: SubmitEvent): void {
    if (!isWired || (validates(form, event.submitter) && !passesBrowser('all'))) return;
    void run(event).catch(onError);
  }

  function listener(event: Event): void {
    const { submitter } = event as SubmitEvent;
    const isDismissal =
      submitter?.hasAttribute('formnovalidate') && methodOf(form, submitter) === 'DIALOG';
    if (isDismissal || (cancelable && event.defaultPrevented)) return;
    event.preventDefault();
    void run(event as SubmitEvent).catch(onError);
  }

  // A live region is announced only if it was there before its text.
  const slots = slotsIn(form);
  for (const slot of slots) {
    if (!slot.matches('[role],[aria-live]')) slot.setAttribute('aria-live', 'polite');
  }
  const stops = [
    isLive && validateLive(form, findErrors, options),
    (isLive || onInvalid || slots.length > 0) &&
      checkFirst(form, (isValidated) => !isValidated || passesBrowser('all')),
    on(form, ['submit'], listener),
  ];
  return () => {
    isWired = false;
    for (const stop of stops) if (stop) stop();
    if (board.postings.some(({ origin }) => origin === 'live')) {
      board.show(
        board.postings.map((each) =>
          each.origin === 'live' ? { ...each, origin: 'checked' } : each,
        ),
      );
    }
  };
}
