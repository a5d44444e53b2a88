import { mistake } from '../data/arguments.ts';
import type { FillOptions } from '../form/surface.ts';
import type { Patch } from '../lists/fields.ts';
import type { EditRowsOptions } from '../rows/index.ts';
import type { NoticeMessages } from '../state/notice/messages.ts';
import {
  sessionSettings,
  type DraftOptions,
  type SessionSettings,
} from '../state/session/settings.ts';
import type { BaselineOptions } from '../state/snapshots/settings.ts';
import type { SyncUrlOptions } from '../state/url/follow-url.ts';
import { httpSender, type EnhanceOptions } from '../submit/enhance.ts';
import { showFailure } from '../submit/failure.ts';
import { checkFunctions, submitSettings, type SubmitSettings } from '../submit/settings.ts';
import type { AutosaveOptions } from './autosave.ts';
import { datesOf } from './dates.ts';

/** Sends a form's data. It resolves when that is saved, or to a `Response`, or throws, perhaps with errors. */
export type Send<Data> = (
  data: Data,
  call: {
    submitter: HTMLElement | null;
    signal: AbortSignal;
    /** The merge patch to `data`, from the last save that is known to have succeeded and from each of unknown outcome since. */
    readonly changes: Patch<Data>;
  },
) => unknown;

/** What `forLibrary` makes. Only `connect` calls it. */
export type PageLibrary = (parts: never) => unknown;

/** Options of `connect`: those of `enhance`, `editRows` and `fill`, and these. */
export interface ConnectOptions<Data = Record<string, unknown>>
  extends
    EnhanceOptions<Data>,
    EditRowsOptions,
    Omit<FillOptions, 'signal'>,
    Pick<BaselineOptions, 'edits'> {
  /** Keeps unsaved changes through a reload or a crash. Default: `false`. */
  draft?: boolean | DraftOptions;
  /** Asks before unsaved changes are left. `'unload'` leaves a router's navigation to its own blocker. Default: `false`. */
  warn?: boolean | 'unload';
  /** Saves after a pause in the user's edits, and tries again after a failure that may pass. Default: `false`. */
  autosave?: boolean | AutosaveOptions;
  /** Keeps the form and the query string the same. The code for it is loaded only then. Default: `false`. */
  url?: boolean | SyncUrlOptions;
  /**
   * A function sends in place of formwire. `false` validates, and then lets the submit go on to the
   * browser or to the page's library. Default: `true`.
   */
  send?: boolean | Send<NoInfer<Data>>;
  /**
   * Gives the record that the server has answered a save with. It is written where nothing has
   * changed since the submit. With a `send` function, this gets whatever that resolved to.
   */
  savedRecord?: (
    response: Response,
  ) => object | null | undefined | Promise<object | null | undefined>;
  /** Gets a success. A redirect is still followed, and an attachment downloaded, unless it returns `false` or is told of an `'autosave'`. */
  onSuccess?: (response: Response, trigger?: 'autosave') => unknown;
  /** Tells what the page's library does with the form. `forTurbo`, `forHtmx` and `forUnpoly` set it. */
  library?: PageLibrary;
  /** Those of `enhance`, the question that `warn` asks before a router's navigation, and the words of the notice. */
  messages?: EnhanceOptions['messages'] & { leave?: string; notice?: NoticeMessages };
}

export interface ConnectSettings<Data> {
  session: SessionSettings;
  submit: SubmitSettings<Data>;
  /** There is none unless formwire sends the form by itself. */
  http: ReturnType<typeof httpSender<Data>> | false;
}

function checkConnectOptions<Data>(options: ConnectOptions<Data>): void {
  const { send, savedRecord, onSuccess, onError, library, onProgress, autosave } = options;
  const { delay = 0 } = Object(autosave) as AutosaveOptions;
  if (
    (autosave && autosave !== true && typeof autosave !== 'object') ||
    !(Number.isFinite(delay) && delay >= 0)
  ) {
    throw mistake('autosave to be true, or to have a delay in ms', delay || autosave);
  }
  checkFunctions({
    savedRecord,
    onSuccess,
    onError,
    library,
    send: typeof send === 'boolean' ? null : send,
  });
  const unusable =
    (send === false && ((savedRecord && 'savedRecord') || (autosave && 'autosave'))) ||
    ((send ?? true) !== true && onProgress && 'onProgress');
  if (unusable) {
    throw new TypeError(
      `The ${unusable} option needs formwire to send the form. Leave it, or send, out.`,
    );
  }
}

/** @throws `TypeError` for a wrong option, and for options that cannot work together. */
export function connectSettings<Data>(
  form: HTMLFormElement,
  given: ConnectOptions<Data>,
): ConnectSettings<Data> {
  checkConnectOptions(given);
  const options = { ...given, ...datesOf(given) };
  const { send, onError, messages } = options;
  function report(error: unknown): void {
    if (onError) return onError(error);
    showFailure(form, error, messages);
    console.error(error);
  }
  return {
    session: {
      ...sessionSettings(
        form,
        { ...options, signal: undefined },
        send === false ? 'page' : 'formwire',
        report,
      ),
      autosaves: () => !!given.autosave,
    },
    http: (send ?? true) === true && httpSender(form, options),
    submit: submitSettings(form, { ...options, onError: report }),
  };
}
