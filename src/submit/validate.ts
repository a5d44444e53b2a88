// What the browser, a schema and the checks find wrong with a form.
import { FormwireError } from '../errors.ts';
import {
  findControls,
  fingerprintOf,
  invoke,
  readAs,
  stopAll,
  watchForm,
} from '../form/surface.ts';
import { validates } from './before-submit.ts';
import { fieldChecks } from './checks.ts';
import type { Validated } from './errors/paint.ts';
import { placesIn, type Places } from './errors/places.ts';
import type { FieldError } from './errors/settings.ts';
import { placeErrors, showPlaced, toShown, type Placed } from './errors/show.ts';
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
  stop: () => void;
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

const isAbout = ({ place }: Placed, control: Element): boolean =>
  place.fields.some((field) => field.control === control);

export function validatorOf<Data>(
  form: HTMLFormElement,
  settings: SubmitSettings<Data>,
): Validator<Data> {
  const { schema, reading, errors: placing, isLive, onError } = settings;
  const shown = shownErrorsOf(form);
  /** Typing needs them again and again, and only a change of markup outdates them. */
  let known: Places | undefined;
  const [state, unwatch] = watchForm(form, {
    onMarkup: (records) =>
      records.some((each) => each.attributeName !== 'value') && (known = undefined),
    onAction: ({ type }) => type === 'focusin' && (known = undefined),
  });
  const places = (): Places => (known = placesIn(form, placing));
  const recentPlaces = (): Places => (state.flush(), known ?? places());

  function browserErrors(which: 'all' | 'unreadable', controls?: Validated[]): Placed[] {
    if (!controls) known = undefined;
    const isAtFault = ({ willValidate, validity, disabled }: Validated): boolean =>
      willValidate !== false &&
      !disabled &&
      !!validity &&
      (which === 'all' ? !validity.valid : validity.badInput);
    const candidates = controls ?? (findControls(form, placing.walking.customTags) as Validated[]);
    return shown.withoutBubbles(() =>
      candidates.filter(isAtFault).map((control) => ({
        name: control.getAttribute('name') ?? '',
        message: control.validationMessage || 'Invalid value',
        place: recentPlaces().placeOfControl(control),
      })),
    );
  }

  /** A field's message from the browser comes before the schema's, as it does in a submit. */
  async function findErrors(controls?: Element[]): Promise<Placed[]> {
    const issues = (await schema?.['~standard'].validate(readAs(form, reading, 'object')))?.issues;
    const own = browserErrors(
      validates(form, null) ? 'all' : 'unreadable',
      controls as Validated[],
    );
    const atFault = new Set(own.flatMap(({ place }) => place.scope));
    const isNew = ({ place }: Placed): boolean =>
      !place.fields.some(({ control }) => atFault.has(control));
    return [...own, ...(issues ? placeErrors(issues, recentPlaces(), placing).filter(isNew) : [])];
  }

  async function checkErrors(control: Element): Promise<Placed[]> {
    const asked = fingerprintOf(control);
    const message = await checks!.ask(control);
    if (!message || asked !== fingerprintOf(control)) return [];
    const place = recentPlaces().placeOfControl(control);
    return [{ name: control.getAttribute('name')!, message, place, origin: 'given' }];
  }

  async function checkNow(control: Element): Promise<void> {
    const isValid = !(await findErrors([control])).some((error) => isAbout(error, control));
    const [error] = isValid && checks!.due().includes(control) ? await checkErrors(control) : [];
    const added = error && toShown(error, 'given', { ...placing, takesFocus: false });
    if (!added || shown.errors.some(({ scope }) => scope.includes(control as HTMLElement))) return;
    shown.show([...shown.errors, added]);
  }

  const checks =
    settings.checks &&
    fieldChecks(form, settings.checks, (control) => void checkNow(control).catch(onError));

  async function runChecks(isWanted: (control: Element) => boolean = Boolean): Promise<Placed[]> {
    return (await Promise.all((checks?.due() ?? []).filter(isWanted).map(checkErrors))).flat();
  }

  function judge(data: unknown): Verdict<Data> | Promise<Verdict<Data>> {
    const result = schema ? schema['~standard'].validate(data) : { value: data as Data };
    // The user may move a row while a slow schema is at work.
    const asRead = 'then' in result ? places() : undefined;
    const conclude = (done: Awaited<typeof result>): Verdict<Data> | Promise<Verdict<Data>> => {
      if (done.issues) return { errors: placeErrors(done.issues, asRead ?? places(), placing) };
      const verdict = { value: done.value };
      return checks?.due().length
        ? runChecks().then((errors) => (errors.length ? { errors } : verdict))
        : verdict;
    };
    return 'then' in result ? result.then(conclude) : conclude(result);
  }

  function show(errors: Placed[], mayFocus = true): void {
    const own = { ...placing, takesFocus: placing.takesFocus && mayFocus };
    throwUnshown(showPlaced(form, errors, places(), isLive ? 'live' : 'checked', own));
  }

  function endLiveErrors(): void {
    if (!shown.errors.some(({ origin }) => origin === 'live')) return;
    shown.show(
      shown.errors.map((each) => (each.origin === 'live' ? { ...each, origin: 'checked' } : each)),
    );
  }

  return {
    browserErrors,
    judge,
    async validate(root = form) {
      const isWanted = (element: Element): boolean =>
        root === form || invoke(root, 'contains', element);
      const found = (await findErrors()).filter(
        ({ place: { scope, slot } }) =>
          root === form || (scope.length ? scope.every(isWanted) : !!slot && isWanted(slot)),
      );
      const checked = await runChecks(
        (control) => isWanted(control) && !found.some((error) => isAbout(error, control)),
      );
      show([...found, ...checked]);
      return !found.length && !checked.length;
    },
    show,
    stop: stopAll([
      isLive && validateLive(form, findErrors, placing, onError),
      checks?.stop,
      unwatch,
      endLiveErrors,
    ]),
  };
}
