// What the browser, a schema and the checks find wrong with a form.
import { mistake } from '../data/arguments.ts';
import { FormwireError } from '../errors.ts';
import {
  descendants,
  findControls,
  fingerprintOf,
  invoke,
  onAbort,
  readAs,
  watchForm,
  type FieldError,
} from '../form/surface.ts';
import { validates } from './before-submit.ts';
import { fieldChecks } from './checks.ts';
import type { Validated } from './errors/paint.ts';
import { placesIn, type Place, type Places } from './errors/places.ts';
import { hasErrorAt, placeErrors, showPlaced, type Placed } from './errors/show.ts';
import { shownErrorsOf } from './errors/shown-errors.ts';
import { validateLive } from './live.ts';
import type { SubmitSettings } from './settings.ts';

/** The schema's output, or why there is none. */
export type Verdict<Data> = { value: Data; errors?: undefined } | { errors: Placed[] };

export interface Validator<Data> {
  /** The browser's own messages, for all constraints or only for input that is no value, such as `5e`. */
  browserErrors: (which: 'all' | 'unreadable') => Placed[];
  /** Runs the schema on the form's object, and then the checks. It is a promise only if it must wait. */
  judge: (data: unknown) => Verdict<Data> | Promise<Verdict<Data>>;
  /** Shows the errors of the controls under `root`, and no others. Resolves to whether there were none. */
  validate: (root?: Element) => Promise<boolean>;
  /** Shows errors in place of all others, and throws for those that nothing can show. */
  show: (errors: Placed[], mayFocus?: boolean) => void;
}

/** Throws for errors that nothing could show, as the user would otherwise see nothing happen. */
export function throwUnshown(unshown: FieldError[]): void {
  if (!unshown.length) return;
  const list = unshown.map(({ name, message }) => (name ? `"${name}": ${message}` : message));
  const message = `The form is invalid, and no control can show why. ${list.join('; ')}`;
  throw new FormwireError('invalid-value', message, {
    field: unshown[0]!.name || undefined,
    cause: unshown,
  });
}

export const isUnshown = (error: unknown): error is { cause: FieldError[] } =>
  error instanceof FormwireError && Array.isArray(error.cause);

/** As in the browser's own validation. A page's listener may reword the message. */
const fireInvalid = (control: Validated): unknown => control.checkValidity?.();

export function validatorOf<Data>(
  form: HTMLFormElement,
  settings: SubmitSettings<Data>,
  signal: AbortSignal,
): Validator<Data> {
  const { schema, reading, errors: placing, isLive } = settings;
  const shown = shownErrorsOf(form);
  /** Typing needs them again and again, and only a change of markup outdates them. */
  let known: Places | undefined;
  const state = watchForm(form, signal, {
    onMarkup: (records) =>
      records.some((each) => each.attributeName !== 'value') && (known = undefined),
    onAction: ({ type }) => type === 'focusin' && (known = undefined),
  });
  const places = (): Places => (known = placesIn(form, placing));
  const recentPlaces = (): Places => (state.flush(), known ?? places());

  const placeOf = (control: Element): Place => recentPlaces().placeOfControl(control);

  function allControls(): Element[] {
    known = undefined;
    return findControls(form, placing.walking.customTags);
  }

  function browserErrors(
    which: 'all' | 'unreadable',
    controls: Element[],
    onFault?: (control: Validated) => void,
  ): Placed[] {
    const isAtFault = ({ willValidate, validity, disabled }: Validated): boolean =>
      willValidate !== false &&
      !disabled &&
      !!validity &&
      (which === 'all' ? !validity.valid : validity.badInput);
    return shown.withoutBubbles(() =>
      (controls as Validated[]).filter(isAtFault).map((control) => {
        onFault?.(control);
        const message = control.validationMessage || 'Invalid value';
        return { name: control.getAttribute('name') ?? '', message, place: placeOf(control) };
      }),
    );
  }

  /** A field's message from the browser comes before the schema's, as it does in a submit. */
  async function findErrors(
    controls: Element[],
    onFault?: (control: Validated) => void,
  ): Promise<Placed[]> {
    // The schema may want a button's value, so the form is read with its first named one.
    const buttons = schema ? descendants(form, 'button[name],[type=submit][name]') : [];
    const submitter = (buttons as HTMLButtonElement[]).find(
      (each) => each.type === 'submit' && each.form === form,
    );
    const data = schema && readAs(form, reading, 'object', submitter);
    const issues = (await schema?.['~standard'].validate(data))?.issues;
    const own = browserErrors(validates(form, null) ? 'all' : 'unreadable', controls, onFault);
    const atFault = new Set(own.flatMap(({ place }) => place.scope));
    const isNew = ({ place }: Placed): boolean =>
      !place.fields.some(({ control }) => atFault.has(control));
    return [...own, ...(issues ? placeErrors(issues, recentPlaces(), placing).filter(isNew) : [])];
  }

  const checks = settings.checks && fieldChecks(form, settings, { findErrors, placeOf }, signal);

  function judge(data: unknown): Verdict<Data> | Promise<Verdict<Data>> {
    const result = schema ? schema['~standard'].validate(data) : { value: data as Data };
    // The user may move a row while a slow schema is at work.
    const asRead = 'then' in result ? places() : undefined;
    const conclude = (done: Awaited<typeof result>): Verdict<Data> | Promise<Verdict<Data>> => {
      if (done.issues) return { errors: placeErrors(done.issues, asRead ?? places(), placing) };
      const [verdict, due] = [{ value: done.value }, checks?.due()];
      return due?.length
        ? checks!.run(due).then((errors) => (errors.length ? { errors } : verdict))
        : verdict;
    };
    return 'then' in result ? result.then(conclude) : conclude(result);
  }

  function showOnly(errors: Placed[], mayFocus = true): void {
    const own = { ...placing, takesFocus: placing.takesFocus && mayFocus };
    throwUnshown(showPlaced(form, errors, places(), isLive ? 'live' : 'checked', own));
  }

  /** What a check has refused stays in view when a submit stops at another error. */
  function show(errors: Placed[], mayFocus?: boolean): void {
    const refused = checks?.known().filter(({ place }) => !hasErrorAt(errors, place.scope[0]!));
    showOnly([...errors, ...(refused ?? [])], mayFocus);
  }

  async function validate(root: Element = form): Promise<boolean> {
    if (!root || !('contains' in Object(root))) throw mistake('an element to validate', root);
    const { session } = state;
    const isWhole = invoke(root, 'contains', form);
    const isUnder = (element?: Element): boolean =>
      isWhole || invoke(root, 'contains', element ?? null);
    const controls = allControls().filter(isUnder);
    const before = controls.map((control) => fingerprintOf(control));
    const errors = (await findErrors(controls, fireInvalid)).filter(({ place: { scope, slot } }) =>
      scope.length ? scope.every(isUnder) : isUnder(slot),
    );
    const due = checks?.due().filter((each) => isUnder(each) && !hasErrorAt(errors, each));
    if (due) errors.push(...(await checks!.run(due)));
    if (session?.aborted) return false;
    // The user has gone on typing meanwhile.
    if (controls.some((control, at) => fingerprintOf(control) !== before[at])) {
      return validate(root);
    }
    showOnly(errors);
    return !errors.length;
  }

  function endLiveErrors(): void {
    if (!shown.errors.some(({ origin }) => origin === 'live')) return;
    shown.show(
      shown.errors.map((each) => (each.origin === 'live' ? { ...each, origin: 'checked' } : each)),
    );
  }

  onAbort(signal, endLiveErrors);
  if (isLive) validateLive(form, findErrors, settings, signal);
  return {
    browserErrors: (which) => browserErrors(which, allControls(), fireInvalid),
    judge,
    validate,
    show,
  };
}
