// From errors to what the form shows.
import { joinName } from '../../data/names.ts';
import { byTreeOrder } from '../../form/surface.ts';
import { shownErrorsOf, type Origin, type ShownError, type ShownErrors } from './shown-errors.ts';
import { anchorFor, faceOf, focusOn, markAt, showsBubble, unfold } from './display.ts';
import type { FieldError, ErrorSettings } from './settings.ts';
import { isSeen } from './paint.ts';
import type { Place, Places } from './places.ts';
import { readBody } from './read-body.ts';

export interface Placed extends FieldError {
  place: Place;
  /** Its own, where that is not that of the errors which it is shown with. */
  origin?: Origin;
}

export const hasErrorAt = (errors: Placed[], control: Element): boolean =>
  errors.some(({ place }) => place.fields.some((field) => field.control === control));

/** The errors in a body, each at its place. */
export function placeErrors(body: object, places: Places, { notation }: ErrorSettings): Placed[] {
  return readBody(body, places.has).map(({ steps, message }) => {
    const [first = '', ...rest] = steps.map((step) => ('key' in step ? step.key : step.name));
    const name = rest.reduce((parent, key) => joinName(parent, key, notation), first);
    return { name, message, place: places.placeOf(steps) };
  });
}

export function toShown(
  { place, name, message }: Placed,
  origin: Origin,
  settings: ErrorSettings,
): ShownError | undefined {
  const mark = markAt(place, message, settings);
  const scope = place.scope as HTMLElement[];
  return (
    mark && {
      ...mark,
      name,
      origin,
      scope,
      isOfContainer: !place.fields.length && scope.length > 0,
    }
  );
}

/** Opens whatever hides the first error. Whether an error can be shown depends on that. */
function revealFirst(errors: Placed[], settings: ErrorSettings): void {
  const starts = errors.flatMap(({ place: { fields, slot, listEnd } }) => {
    const field = fields.find((each) => faceOf(each, settings));
    return field?.control ?? slot ?? listEnd ?? [];
  });
  if (!starts.length) return;
  const first = starts.reduce((a, b) => (byTreeOrder(a, b) > 0 ? b : a));
  unfold(first);
  settings.reveal?.(first as HTMLElement);
}

/** Takes the user to the first error that can be seen. */
function goToFirst(form: HTMLFormElement, all: ShownError[]): void {
  const shown = shownErrorsOf(form);
  const stops = all.flatMap((error) => {
    const element =
      error.seen.find((each) => isSeen(each) && !each.matches(':disabled')) ?? shown.textOf(error);
    return element && isSeen(element) ? { error, element } : [];
  });
  // A control comes before a text that is about none.
  const [first] = stops.sort(
    (a, b) => +!a.error.seen.length - +!b.error.seen.length || byTreeOrder(a.element, b.element),
  );
  if (!first) return;
  const { error, element } = first;
  focusOn(element);
  const bringUp = (): void => bringUpBubble(shown, element, error.message);
  if (shown.untilRendered) void shown.untilRendered().then(bringUp);
  else bringUp();
}

function bringUpBubble(shown: ShownErrors, element: HTMLElement, message: string): void {
  const hasBubble = shown.errors.some(({ bubbles }) => bubbles.includes(element));
  if (!hasBubble || showsBubble(element, message)) return;
  // A page that cancels one bubble has none at all, so each message is put in it as text.
  shown.show(
    shown.errors.map((each) =>
      each.bubbles.length
        ? { ...each, bubbles: [], anchor: anchorFor(each.bubbles[each.bubbles.length - 1]!) }
        : each,
    ),
  );
}

/** Shows errors in place of all others, and returns those that have no place. */
export function showPlaced(
  form: HTMLFormElement,
  errors: Placed[],
  { formSlot }: Places,
  origin: Origin,
  settings: ErrorSettings,
): FieldError[] {
  const shown = shownErrorsOf(form);
  const { takesFocus } = settings;
  shown.clear();
  if (takesFocus) revealFirst(errors, settings);
  const placed = errors.map((error) => toShown(error, error.origin ?? origin, settings));
  // Errors that are all in a closed tab would make Save seem dead.
  const isAnySeen = placed.some(
    (each) => each && (!each.slot || isSeen(each.slot.parentElement ?? each.slot)),
  );
  const homeless = errors.filter((_, at) => !placed[at] || (takesFocus && !isAnySeen));
  const general = formSlot
    ? homeless.map(({ name, message, place }) => ({
        message,
        name,
        place: { fields: [], scope: place.scope, slot: formSlot },
      }))
    : [];
  const all = [
    ...placed,
    ...general.map((error) => toShown(error, origin === 'live' ? 'checked' : origin, settings)),
  ].flatMap((each) => each ?? []);

  shown.show(all);
  if (takesFocus) goToFirst(form, all);
  return formSlot ? [] : homeless.map(({ name, message }) => ({ name, message }));
}
