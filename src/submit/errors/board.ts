// The errors that a form is showing, and what ends each of them.
import type { CustomControl } from '../../form/controls/field.ts';
import { listen } from '../../form/listen.ts';
import { serialize } from '../../form/serialize.ts';
import { onControlsChange, targetIn } from '../edits.ts';
import { checkFirst } from '../gate.ts';
import { painter, type Mark } from './paint.ts';
import { slotsIn } from './places.ts';

/**
 * Where an error came from. A `given` one, as from a server, lasts until its field is edited. A
 * `checked` one does too, but is worked out again at each submit. A `live` one is also worked out
 * again at each edit.
 */
export type Origin = 'given' | 'checked' | 'live';

export interface Posting extends Mark {
  origin: Origin;
  /** The controls whose edit may mend it. */
  scope: CustomControl[];
  /** It is about a list or a container, which a new row or one less may mend. */
  isOfContainer: boolean;
}

export interface Board {
  readonly postings: Posting[];
  show: (postings: Posting[]) => void;
  /** Takes every error away, also those that a server rendered into the slots. */
  clear: () => void;
  /** Runs a look at the controls' own validity, with none of ours in the way. */
  withoutBubbles: <Result>(look: () => Result) => Result;
  textOf: (mark: Mark) => HTMLElement | undefined;
}

const boards = new WeakMap<HTMLFormElement, Board>();

const stateOf = ({ value, checked }: CustomControl): string => `${String(value)} ${checked}`;

function createBoard(form: HTMLFormElement): Board {
  const { paint, textOf } = painter();
  let postings: Posting[] = [];
  let stops: (() => void)[] = [];
  let stopGate: (() => void) | undefined;
  let states = new Map<Element, string>();
  /** What the form would have sent when errors began to block it; `undefined` after an edit. */
  let blocked: string | undefined;

  const drop = (isOver: (posting: Posting) => boolean): void =>
    show(postings.filter((posting) => !isOver(posting)));

  function onEvent(event: Event): void {
    if (event.type === 'reset') return event.target === form ? clear() : undefined;
    const target = targetIn(form, event);
    // Leaving a control is an edit only for a component that tells of one by events of its own.
    const isLeaving = event.type === 'focusout' || (event.type === 'change' && event.isTrusted);
    if (
      !target ||
      (isLeaving &&
        (states.get(target) ?? stateOf(target as HTMLElement)) === stateOf(target as HTMLElement))
    ) {
      return;
    }
    blocked = undefined;
    drop(({ origin, scope }) => origin !== 'live' && scope.includes(target as HTMLElement));
  }

  /** An edit elsewhere, by the user or by a script, may be what mends an error, so it is tried again. */
  function beforeSubmit(): boolean {
    if (blocked === serialize(form)) drop(({ origin }) => origin !== 'given');
    else show([]);
    return true;
  }

  function show(next: Posting[]): void {
    const isNew = next.some((posting) => !postings.includes(posting));
    if (!isNew && next.length === postings.length) return;
    paint((postings = next));
    if (isNew) {
      states = new Map(next.flatMap(({ scope }) => scope.map((each) => [each, stateOf(each)])));
    }
    if (!next.length) stops.splice(0).forEach((stop) => stop());
    else if (!stops.length) {
      stops = [
        listen(form, ['input', 'change', 'focusout', 'reset'], onEvent),
        onControlsChange(form, () =>
          drop(({ origin, isOfContainer, scope }) =>
            isOfContainer
              ? origin !== 'live'
              : scope.length > 0 && !scope.some(({ isConnected }) => isConnected),
          ),
        ),
      ];
    }
    if (!next.some(({ bubbles }) => bubbles.length)) stopGate = void stopGate?.();
    else if (isNew) {
      blocked = serialize(form);
      stopGate ??= checkFirst(form, beforeSubmit);
    }
  }

  function clear(): void {
    show([]);
    for (const slot of slotsIn(form)) slot.textContent = '';
  }

  function withoutBubbles<Result>(look: () => Result): Result {
    paint(postings.map((posting) => ({ ...posting, bubbles: [] })));
    const result = look();
    paint(postings);
    return result;
  }

  return {
    get postings() {
      return postings;
    },
    show,
    clear,
    withoutBubbles,
    textOf,
  };
}

export function boardOf(form: HTMLFormElement): Board {
  if (!boards.has(form)) boards.set(form, createBoard(form));
  return boards.get(form)!;
}
