// Validating as the user goes.
import { onAbort, targetIn, watchForm } from '../form/surface.ts';
import { toShown, type Placed } from './errors/show.ts';
import { shownErrorsOf } from './errors/shown-errors.ts';
import { watchPresses } from './presses.ts';
import type { SubmitSettings } from './settings.ts';

/**
 * Shows an edited field's error when the user leaves it, and then keeps it up to date.
 *
 * @param findErrors Gives what the browser finds wrong with some controls, and all that the schema does.
 */
export function validateLive(
  form: HTMLFormElement,
  findErrors: (controls: Element[]) => Promise<Placed[]>,
  { errors: settings, onError }: SubmitSettings<unknown>,
  signal: AbortSignal,
): void {
  const shown = shownErrorsOf(form);
  const released = watchPresses(form, signal);
  /** The controls whose errors are shown: those left after an edit, and those at fault in a submit. */
  const watched = new Set<Element>();
  let runs = 0;

  /** Watches the controls that have a live error. Says whether any is new. */
  function watchShown(): boolean {
    const { size } = watched;
    for (const { origin, scope, slot } of shown.errors) {
      if (origin === 'live') {
        for (const element of slot ? [slot, ...scope] : scope) watched.add(element);
      }
    }
    return watched.size > size;
  }

  async function refresh(): Promise<void> {
    const run = ++runs;
    watchShown();
    if (!watched.size) return;
    // The page's own listeners, which may set a validity, come after ours.
    await new Promise((resolve) => setTimeout(resolve));
    if (run !== runs) return;
    const errors = await findErrors([...watched].filter(({ isConnected }) => isConnected));
    await released();
    if (run !== runs) return;
    // A submit or `validate` has shown errors meanwhile, which this run did not look for.
    if (watchShown()) return refresh();
    const kept = shown.errors.filter(({ origin }) => origin !== 'live');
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
      .flatMap((error) => toShown(error, 'live', { ...settings, takesFocus: false }) ?? []);
    shown.show([...kept, ...live]);
  }
  const start = (): void => void refresh().catch(onError);

  function forget(): void {
    runs++;
    watched.clear();
  }

  const { edits } = watchForm(form, signal, {
    onEdit: start,
    onAction(event) {
      const target = event.type === 'focusout' && targetIn(form, event);
      if (!target || !edits.isUsers(target) || isWithinGroup(event as FocusEvent)) return;
      watched.add(target);
      start();
    },
    onMarkup: (records) => records.some(({ type }) => type === 'childList') && start(),
    onReset: forget,
    onRevert: forget,
    // A submit outdates all that is under way.
    onSave: ({ phase }) => phase === 'sending' && runs++,
  });
  onAbort(signal, forget);
}

/** Going from one box of a group to the next is not leaving it. */
function isWithinGroup({ target, relatedTarget }: FocusEvent): boolean {
  const [from, to] = [target, relatedTarget] as (HTMLInputElement | null)[];
  return /checkbox|radio/.test(from!.type) && to?.name === from!.name;
}
