// Asking a server about one field, as seldom as can be.
import { findControls, onAbort, timer, watchForm } from '../form/surface.ts';
import type { Place } from './errors/places.ts';
import { hasErrorAt, toShown, type Placed } from './errors/show.ts';
import { shownErrorsOf } from './errors/shown-errors.ts';
import { watchPresses } from './presses.ts';
import type { FieldCheck, SubmitSettings } from './settings.ts';

const PAUSE_MS = 400;
const PATIENCE_MS = 10_000;

type Control = HTMLInputElement;

/** One call of a check. */
interface Question {
  value: string;
  /** Resolves when `message` is known, or the check has failed. */
  answered: Promise<unknown>;
  message?: string | void;
  /** Aborts the call. A submit that waits for it takes this away. */
  abandon?: () => void;
}

/** What the checks need of the form's validator. */
interface Finder {
  /** What the browser finds wrong with some controls, and all that the schema does. */
  findErrors: (controls: Element[]) => Promise<Placed[]>;
  placeOf: (control: Element) => Place;
}

export interface Checks {
  /** The controls whose value needs its check. */
  due: () => Element[];
  /** Resolves to the errors of some controls, for the values that they have now. */
  run: (controls: Element[]) => Promise<Placed[]>;
  /** The errors that are known with no more asking. */
  known: () => Placed[];
}

const valueOf = (control: Element): string =>
  control.matches(':is([type=checkbox],[type=radio]):not(:checked)')
    ? ''
    : (control as Control).value;

export function fieldChecks(
  form: HTMLFormElement,
  { checks, errors: placing, onError }: SubmitSettings<unknown>,
  { findErrors, placeOf }: Finder,
  ending: AbortSignal,
): Checks {
  const byName = new Map(Object.entries(checks!));
  const shown = shownErrorsOf(form);
  const released = watchPresses(form, ending);
  /** The values that are not the user's, typed or from a draft. One may be the record's own, which a check would call taken. */
  const givenValues = new WeakMap<Element, Set<string>>();
  const questions = new WeakMap<Element, Question>();
  let typedIn: Element;
  const pause = timer(() => void checkNow(typedIn).catch(onError), PAUSE_MS);

  function checkFor(control: Element): FieldCheck | undefined {
    const name = control.getAttribute?.('name') ?? '';
    return byName.get(name) ?? byName.get(name.replace(/\[\d+]/g, '[]'));
  }

  function noteGiven(control: Element, value = valueOf(control)): void {
    givenValues.set(control, (givenValues.get(control) ?? new Set<string>()).add(value));
  }

  const isDue = (control: Element): boolean =>
    edits.isUsers(control) &&
    control.isConnected &&
    !ending.aborted &&
    !control.matches(':disabled') &&
    !givenValues.get(control)?.has(valueOf(control));

  function questionNow(control: Element): Question | undefined {
    const question = questions.get(control);
    return question?.value === valueOf(control) ? question : undefined;
  }

  function ask(control: Element): Question {
    const value = valueOf(control);
    const controller = new AbortController();
    const { signal } = controller;
    const abandon = (): void => controller.abort();
    const deadline = setTimeout(abandon, PATIENCE_MS);
    const answered = new Promise<Question['message']>((resolve, reject) => {
      signal.addEventListener('abort', reject);
      Promise.resolve(checkFor(control)!(value, { signal })).then(resolve, reject);
    })
      .then(
        (message) => (question.message = message),
        // What got no answer is asked again.
        () => questions.get(control) === question && questions.delete(control),
      )
      .finally(() => clearTimeout(deadline));
    const question: Question = { value, answered, abandon };
    questions.set(control, question);
    return question;
  }

  function errorsOf(control: Element, question = questionNow(control)): Placed[] {
    const [name, message] = [control.getAttribute('name')!, question?.message];
    return message ? [{ name, message, place: placeOf(control), origin: 'given' }] : [];
  }

  async function run(control: Element): Promise<Placed[]> {
    const question = questionNow(control) ?? ask(control);
    question.abandon = undefined;
    await question.answered;
    return errorsOf(control, question);
  }

  async function checkNow(control: Element): Promise<void> {
    if (!isDue(control)) return;
    const value = valueOf(control);
    const errors = await findErrors([control]);
    if (hasErrorAt(errors, control) || value !== valueOf(control) || !isDue(control)) return;
    await (questionNow(control) ?? ask(control)).answered;
    await released();
    const [error] = isDue(control) ? errorsOf(control) : [];
    const added = error && toShown(error, 'given', { ...placing, takesFocus: false });
    const hasError = shown.errors.some(
      ({ scope, isOfContainer }) => !isOfContainer && scope.includes(control as Control),
    );
    if (added && !hasError) shown.show([...shown.errors, added]);
  }

  const checked = (): Element[] => findControls(form, placing.walking.customTags).filter(checkFor);
  const abandonAll = (): void => checked().forEach((each) => questions.get(each)?.abandon?.());

  for (const control of checked()) noteGiven(control);
  onAbort(ending, pause.cancel, abandonAll);
  const { edits } = watchForm(form, ending, {
    onEdit(control, author) {
      if (!checkFor(control)) return;
      if (!questionNow(control)) questions.get(control)?.abandon?.();
      if (author === 'draft') return void givenValues.get(control)?.delete(valueOf(control));
      if (author !== 'user') return noteGiven(control);
      if (control !== typedIn) pause.flush();
      typedIn = control;
      pause.cancel();
      pause.start();
    },
    onAction({ type, target }) {
      const control = target as Element;
      if (type === 'focusout' && control === typedIn) pause.flush();
      // A framework may have written the record, with no event.
      if (type === 'focusin' && checkFor(control) && !edits.isUsers(control)) noteGiven(control);
    },
    onSave({ outcome, sent }) {
      if (outcome !== 'saved') return;
      for (const control of checked()) noteGiven(control, (sent.get(control)?.[1] || '') as string);
    },
    onReset: abandonAll,
    onRevert: abandonAll,
  });

  const due = (): Element[] => checked().filter(isDue);
  return {
    due,
    run: async (controls) => (await Promise.all(controls.map(run))).flat(),
    known: () => due().flatMap((control) => errorsOf(control)),
  };
}
