// The errors that a form is showing, and what ends each of them.
import {
  fingerprintOf,
  serialize,
  stateOfForm,
  tellStatus,
  timer,
  watchForm,
  type CustomControl,
  type Watcher,
} from '../../form/surface.ts';
import { beforeSubmit } from '../before-submit.ts';
import { painter, type Mark } from './paint.ts';
import { slotsIn } from './places.ts';

/**
 * Where an error came from. A `given` one, as from a server, lasts until its field is edited. A
 * `checked` one does too, but is worked out again at each submit. A `live` one is also worked out
 * again at each edit.
 */
export type Origin = 'given' | 'checked' | 'live';

export interface ShownError extends Mark {
  name: string;
  origin: Origin;
  /** The controls whose edit may mend it. */
  scope: CustomControl[];
  /** It is about a list or a container, which a new row or one less may mend. */
  isOfContainer: boolean;
}

export interface ShownErrors {
  readonly errors: ShownError[];
  show: (errors: ShownError[]) => void;
  /** Takes every error away, also those that a server rendered into the slots. */
  clear: () => void;
  /** Runs a look at the controls' own validity, with none of ours in the way. */
  withoutBubbles: <Result>(look: () => Result) => Result;
  textOf: (mark: Mark) => HTMLElement | undefined;
  /** Where the page may show errors itself: waits until it has had the time to. */
  untilRendered?: () => Promise<void>;
}

const byForm = new WeakMap<HTMLFormElement, ShownErrors>();

function createShownErrors(form: HTMLFormElement): ShownErrors {
  const { paint, textOf } = painter(form);
  let errors: ShownError[] = [];
  let watching: AbortController | undefined;
  let stopRetries: (() => void) | undefined;
  /** What each control at fault held when its error was shown. */
  let fingerprints = new Map<Element, unknown>();
  /** What the form would have sent when errors began to block it; `undefined` after an edit. */
  let blocked: string | undefined;

  const drop = (isOver: (error: ShownError) => boolean): void =>
    show(errors.filter((error) => !isOver(error)));
  const hasChanged = (control: Element): boolean =>
    fingerprints.has(control) && fingerprints.get(control) !== fingerprintOf(control);

  function dropEdited(isEdited: (control: Element) => boolean): void {
    drop(({ origin, scope }) => origin !== 'live' && scope.some(isEdited));
  }
  // A widget may change its control with no event, or with one that only its own library hears.
  const looking = timer(() => dropEdited(hasChanged));

  const watcher: Watcher = {
    onEdit(target, _, event) {
      // The browser fires `change` on leaving a control, for an edit that may be older than the error.
      if (event?.type === 'change' && event.isTrusted && !hasChanged(target)) return;
      blocked = undefined;
      dropEdited((control) => control === target);
    },
    onAction: ({ type }) => (type === 'focusout' ? dropEdited(hasChanged) : looking.start()),
    onMarkup(records) {
      if (!records.some(({ type }) => type === 'childList')) return;
      drop(({ origin, isOfContainer, scope }) =>
        isOfContainer
          ? origin !== 'live'
          : scope.length > 0 && !scope.some(({ isConnected }) => isConnected),
      );
    },
    onReset: clear,
    onRevert: clear,
  };

  /** An edit elsewhere, by the user or by a script, may be what mends an error, so it is tried again. */
  function retry(): boolean {
    if (blocked === serialize(form)) drop(({ origin }) => origin !== 'given');
    else show([]);
    return true;
  }

  function show(next: ShownError[]): void {
    const isNew = next.some((error) => !errors.includes(error));
    if (!isNew && next.length === errors.length) return;
    paint((errors = next));
    if (isNew) {
      fingerprints = new Map(
        next.flatMap(({ scope }) => scope.map((each) => [each, fingerprintOf(each)])),
      );
    }
    if (!next.length) watching = void watching?.abort();
    else if (!watching) {
      // Changes of markup from before an error must not end it.
      stateOfForm(form)?.flush();
      watchForm(form, (watching = new AbortController()).signal, watcher);
    }
    if (!next.some(({ bubbles }) => bubbles.length)) stopRetries = void stopRetries?.();
    else if (isNew) {
      const isGiven = next.some(({ origin }) => origin === 'given');
      blocked = isGiven ? serialize(form) : undefined;
      stopRetries ??= beforeSubmit(form, retry);
    }
    const state = stateOfForm(form);
    if (state) tellStatus(state);
  }

  function clear(): void {
    show([]);
    for (const slot of slotsIn(form)) slot.textContent = '';
  }

  function withoutBubbles<Result>(look: () => Result): Result {
    paint(errors.map((error) => ({ ...error, bubbles: [] })));
    const result = look();
    paint(errors);
    return result;
  }

  return {
    get errors() {
      return errors;
    },
    show,
    clear,
    withoutBubbles,
    textOf,
  };
}

export function shownErrorsOf(form: HTMLFormElement): ShownErrors {
  if (!byForm.has(form)) byForm.set(form, createShownErrors(form));
  return byForm.get(form)!;
}
