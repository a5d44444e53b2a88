// Validating as the user goes.
import { builtIn } from '../form/dom.ts';
import { listen, on } from '../form/listen.ts';
import { onControlsChange, targetIn } from './edits.ts';
import { boardOf } from './errors/board.ts';
import type { ShowErrorsOptions } from './errors/options.ts';
import { postingOf, type Placed } from './errors/post.ts';

/** Tells when no press is under way. A message that appears during one would move its button. */
function watchPresses(form: HTMLFormElement): [released: () => Promise<void>, stop: () => void] {
  const page = builtIn(form, 'ownerDocument');
  let released = Promise.resolve();
  let release: (() => void) | undefined;
  function onEvent({ type }: Event): void {
    if (type.endsWith('down')) {
      if (!release) released = new Promise((resolve) => (release = resolve));
    } else if (release) {
      // The click comes after the release, in the same task.
      setTimeout(release);
      release = undefined;
    }
  }
  // A touch moves the focus only with the mouse events that follow it. A select's list takes the release.
  const types = [
    'pointerdown',
    'mousedown',
    'pointerup',
    'mouseup',
    'pointercancel',
    'dragend',
    'keyup',
    'change',
  ];
  const listener = (event: Event): unknown =>
    (event.type !== 'change' || (event.target as Element).localName === 'select') && onEvent(event);
  return [() => released, on(page, types, listener, true)];
}

/**
 * Shows an edited field's error when the user leaves it, and then keeps it up to date.
 *
 * @param findErrors Gives all that is wrong with the form as it is.
 * @returns The function that ends this.
 */
export function validateLive(
  form: HTMLFormElement,
  findErrors: () => Promise<Placed[]>,
  options: ShowErrorsOptions & { onError?: (error: unknown) => void },
): () => void {
  const board = boardOf(form);
  const [released, stopPresses] = watchPresses(form);
  let edited = new WeakSet<Element>();
  /** The controls whose errors are shown: those left after an edit, and those at fault in a submit. */
  let watched = new WeakSet<Element>();
  let isWatching = false;
  let runs = 0;

  async function refresh(): Promise<void> {
    const run = ++runs;
    for (const { origin, scope, slot } of board.postings) {
      if (origin !== 'live') continue;
      for (const element of slot ? [slot, ...scope] : scope) watched.add(element);
      isWatching = true;
    }
    if (!isWatching) return;
    // The page's own listeners, which may set a validity, come after ours.
    await new Promise((resolve) => setTimeout(resolve));
    if (run !== runs) return;
    const errors = await findErrors();
    await released();
    if (run !== runs) return;
    const kept = board.postings.filter(({ origin }) => origin !== 'live');
    const taken = new Set<Element>(
      kept.flatMap(({ origin, scope }) => (origin === 'given' ? scope : [])),
    );
    const live = errors
      .filter(
        ({ place: { scope, fields, slot } }) =>
          (scope.some((control) => watched.has(control)) ||
            (!fields.length && slot && watched.has(slot))) &&
          !fields.some(({ control }) => taken.has(control)),
      )
      .flatMap((error) => postingOf(error, 'live', { ...options, focus: false }) ?? []);
    board.show([...kept, ...live]);
  }
  const start = (): void => void refresh().catch(options.onError);

  function onEvent(event: Event): void {
    if (event.target === form) {
      // A submit or a reset outdates all that is under way.
      runs++;
      if (event.type === 'reset') {
        [edited, watched, isWatching] = [new WeakSet(), new WeakSet(), false];
      }
      return;
    }
    const target = targetIn(form, event);
    if (!target) return;
    if (event.type !== 'focusout') edited.add(target);
    else if (!edited.has(target) || isWithinGroup(event as FocusEvent)) return;
    else {
      watched.add(target);
      isWatching = true;
    }
    start();
  }

  const stops = [
    listen(form, ['input', 'change', 'focusout', 'submit', 'reset'], onEvent),
    onControlsChange(form, start),
    stopPresses,
  ];
  return () => {
    runs++;
    stops.forEach((stop) => stop());
  };
}

/** Going from one box of a group to the next is not leaving it. */
function isWithinGroup({ target, relatedTarget }: FocusEvent): boolean {
  const [from, to] = [target, relatedTarget] as (HTMLInputElement | null)[];
  return /checkbox|radio/.test(from!.type) && to?.name === from!.name;
}
