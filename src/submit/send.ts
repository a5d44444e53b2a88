// What enhance and connect share: sending a valid form, and acting on the answer.
import { FormwireError } from '../errors.ts';
import {
  actionOf,
  invoke,
  methodOf,
  windowOf,
  type Save,
  type SaveOutcome,
  type Status,
} from '../form/surface.ts';
import { isPage, readAnswer, type Answer } from './answer.ts';
import { download, isDownload } from './download.ts';
import type { ErrorSettings } from './errors/settings.ts';
import { placeErrors, showPlaced, type Placed } from './errors/show.ts';
import { captureErrorTargets, isUserBusy, stillCurrent } from './errors/since-sent.ts';
import { leave } from './follow.ts';
import type { SubmitSettings } from './settings.ts';
import { isUnshown, throwUnshown, type Validator } from './validate.ts';
import { wire, type Submission } from './wire.ts';

export type Refusal = Extract<Answer, { outcome: 'refused' }>;

export interface Sender<Data> {
  by?: 'function';
  /** Whether the server gets the form's object, and so counts rows by position. */
  sendsObject: boolean;
  /** The method that is sent in place of the form's own. */
  method?: string;
  /** Reads what a request needs, now. The function that it returns sends that, or the schema's output. */
  prepare: (submission: Submission) => (output?: Data) => unknown;
  /** The refusal in what that function has thrown, if it is one. */
  refusalIn?: (error: unknown) => Promise<Refusal | undefined>;
  /** Reads what the server holds from a success. If that fails, the save's outcome is unknown. */
  readRecord?: (answer: unknown) => Promise<unknown>;
  /** Gets a success. It resolves to `false` if the page goes on by itself, with no redirect. */
  onSuccess: (answer: unknown, save: Save, record: unknown) => Promise<boolean>;
  /** Whether a page's code has said that it takes a download. */
  takesDownload?: () => boolean;
  setStatus: (status: Status) => void;
  /** Hears why a save of the record at hand has failed. */
  onFailure?: (error: unknown) => void;
  abortsRequest?: AbortSignal | null;
}

/** Makes the function that shows a refusal of the form as it is now, whatever the user does until then. */
export function refusalDisplay<Data>(
  { state, save }: Pick<Submission, 'state' | 'save'>,
  { errors: own, schema }: Pick<SubmitSettings<Data>, 'errors' | 'schema'>,
  data: unknown,
): (refusal: Refusal) => void {
  const { form } = state;
  const byKey: ErrorSettings = { ...own, rowsBy: 'key' };
  const ofRecord: ErrorSettings = data ? { ...own } : byKey;
  // A form schema closes up the gaps in lists, so the server counts other positions than the form.
  if (data && schema?.inputPath) {
    ofRecord.locateError = (path, outline) => {
      const inForm = schema.inputPath!(data, path);
      return own.locateError?.(inForm, outline) ?? [inForm];
    };
  }
  const [forRecord, forSlots] = [ofRecord, { ...byKey, locateError: undefined }].map((each) =>
    captureErrorTargets(form, each),
  );

  return (refusal) => {
    const places = (refusal.inPage ? forSlots : forRecord)!();
    const errors: Placed[] = refusal.inPage
      ? refusal.inPage.map((error) => ({
          ...error,
          place: places.placeOf([{ name: error.name }]),
        }))
      : placeErrors(refusal.body, places, own);
    const settings = { ...own, takesFocus: own.takesFocus && !isUserBusy(state, save) };
    throwUnshown(showPlaced(form, stillCurrent(state, save, errors), places, 'given', settings));
  };
}

/** rails-ujs disables these a moment after a submit, until it hears that the request is over. */
function enableRailsButtons(form: HTMLFormElement): void {
  if (!invoke(form, 'querySelector', '[data-disable-with],[data-disable]')) return;
  const event = new (windowOf(form).CustomEvent)('ajax:complete', { bubbles: true, detail: [] });
  setTimeout(() => invoke(form, 'dispatchEvent', event), 20);
}

/** A browser reports a redirect to another origin as it does a dropped connection. */
function withHint(error: unknown): unknown {
  if (error instanceof FormwireError && error.code === 'network') {
    error.message +=
      ' If the form is sent or redirected to another origin, let the browser submit: use connect with send: false.';
  }
  return error;
}

/** Says whether the outcome is still about the form. For a record that it has left, a refusal throws. */
function settle(save: Save, outcome: SaveOutcome): boolean {
  save.settle(outcome);
  if (!save.signal.aborted) return true;
  if (outcome === 'refused') throw new Error('The record that was open before has not been saved.');
  return false;
}

/** @returns The function that starts an autosave. */
export function sendOnSubmit<Data>(
  form: HTMLFormElement,
  settings: SubmitSettings<Data>,
  validator: Validator<Data>,
  signal: AbortSignal,
  sender: Sender<Data>,
): () => void {
  const { setStatus, abortsRequest } = sender;

  /** A page may disable its fields while busy, and must have enabled them for an error to be shown. */
  async function conclude(status: Status, { save, finish }: Submission): Promise<void> {
    if (save.phase !== 'over') setStatus(status);
    finish();
    for (let turn = 0; turn < 4; turn++) await Promise.resolve();
  }

  async function follow(
    response: Response,
    goesOn: boolean,
    { submitter, dropQueued }: Submission,
  ): Promise<void> {
    const method = sender.method ?? methodOf(form, submitter) ?? 'GET';
    const isQuery = /^get$/i.test(method) && !sender.sendsObject && isPage(response);
    if (isDownload(response)) {
      if (!response.bodyUsed && !sender.takesDownload?.()) await download(form, response);
    } else if (goesOn && (response.redirected || isQuery)) {
      // A redirect's own fragment is hidden from scripts. With none, it has that of the action.
      await leave(form, response.url + actionOf(form, submitter).hash);
      dropQueued();
    }
  }

  async function send(submission: Submission): Promise<void> {
    const { state, save, isUnvalidated, read } = submission;
    const request = sender.prepare(submission);
    const schema = isUnvalidated ? undefined : settings.schema;
    const data = (schema ?? sender.sendsObject) ? read() : undefined;
    const showRefusal = refusalDisplay(
      submission,
      { ...settings, schema },
      sender.sendsObject && data,
    );
    const judging = !isUnvalidated && (schema ?? settings.checks) && validator.judge(data);
    setStatus('busy');
    const verdict = judging ? await judging : undefined;
    abortsRequest?.throwIfAborted();
    if (verdict?.errors) {
      settle(save, 'refused');
      await conclude('invalid', submission);
      return validator.show(stillCurrent(state, save, verdict.errors), !isUserBusy(state, save));
    }

    let [result, answer]: [unknown, Answer | undefined] = [undefined, { outcome: 'saved' }];
    try {
      result = await request(verdict?.value);
    } catch (error) {
      answer = await sender.refusalIn?.(error);
      if (!answer) throw withHint(error);
    }
    const response =
      typeof (result as Response | undefined)?.clone === 'function' &&
      'ok' in (result as object) &&
      (result as Response);
    if (response) answer = await readAnswer(state, response, settings.errorSelector);
    let record: unknown;
    try {
      if (answer.outcome === 'saved' && !save.signal.aborted) {
        record = await sender.readRecord?.(result);
      }
    } catch (error) {
      save.settle('unknown');
      throw error;
    }
    if (!settle(save, answer.outcome)) return;
    if (answer.outcome === 'refused') {
      await conclude('invalid', submission);
      return showRefusal(answer);
    }
    const isAutosave = save.trigger === 'autosave';
    if (isAutosave && answer.outcome === 'signed out') {
      throw new Error('You have been signed out, so your changes have not been saved.');
    }
    // A redirect to a page that fails is followed, and is no success.
    const goesOn = await sender.onSuccess(
      response && response.status >= 400 ? undefined : result,
      save,
      record,
    );
    if (response && !isAutosave) await follow(response, goesOn, submission);
    await conclude('done', submission);
  }

  return wire(form, settings, validator, {
    sender: sender.by ?? 'formwire',
    signal,
    onInvalid: () => setStatus('invalid'),
    handle: (submission) =>
      send(submission)
        .catch((error: unknown) => {
          const { save } = submission;
          if (abortsRequest?.aborted) return save.outcome ?? save.settle('failed');
          if (isUnshown(error) || save.phase === 'over') throw error;
          setStatus('failed');
          sender.onFailure?.(error);
          throw error;
        })
        .finally(() => enableRailsButtons(form)),
  });
}
