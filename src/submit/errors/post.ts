// From errors to what the form shows.
import { joinName } from '../../data/names.ts';
import { byTreeOrder } from '../../form/dom.ts';
import { boardOf, type Origin, type Posting } from './board.ts';
import { anchorFor, faceOf, focusOn, isSeen, markAt, showsBubble, unfold } from './display.ts';
import type { FieldError, ShowErrorsOptions } from './options.ts';
import type { Place, Places } from './places.ts';
import { readBody } from './read-body.ts';

export interface Placed extends FieldError {
  place: Place;
}

/** The errors in a body, each at its place. */
export function placeErrors(
  body: object,
  places: Places,
  { notation }: ShowErrorsOptions,
): Placed[] {
  return readBody(body, places.has).map(({ steps, message }) => {
    const [first = '', ...rest] = steps.map((step) => ('key' in step ? step.key : step.name));
    const name = rest.reduce((parent, key) => joinName(parent, key, notation), first);
    return { name, message, place: places.placeOf(steps) };
  });
}

export function postingOf(
  { place, message }: Placed,
  origin: Origin,
  options: ShowErrorsOptions,
): Posting | undefined {
  const mark = markAt(place, message, options);
  const scope = place.scope as HTMLElement[];
  return (
    mark && { ...mark, origin, scope, isOfContainer: !place.fields.length && scope.length > 0 }
  );
}

/** Opens whatever hides the first error. Whether an error can be shown depends on that. */
function revealFirst(errors: Placed[], options: ShowErrorsOptions): void {
  const starts = errors.flatMap(({ place: { fields, slot, listEnd } }) => {
    const field = fields.find((each) => faceOf(each, options));
    return field?.control ?? slot ?? listEnd ?? [];
  });
  if (!starts.length) return;
  const first = starts.reduce((a, b) => (byTreeOrder(a, b) > 0 ? b : a));
  unfold(first);
  options.reveal?.(first as HTMLElement);
}

/** Takes the user to the first error that can be seen. */
function goToFirst(form: HTMLFormElement, postings: Posting[]): void {
  const board = boardOf(form);
  const stops = postings.flatMap((posting) => {
    const element =
      posting.seen.find((each) => isSeen(each) && !each.matches(':disabled')) ??
      board.textOf(posting);
    return element && isSeen(element) ? { posting, element } : [];
  });
  // A control comes before a text that is about none.
  const [first] = stops.sort(
    (a, b) =>
      +!a.posting.seen.length - +!b.posting.seen.length || byTreeOrder(a.element, b.element),
  );
  if (!first) return;
  const { posting, element } = first;
  focusOn(element);
  if (!posting.bubbles.includes(element) || showsBubble(element, posting.message)) return;
  // A page that cancels one bubble has none at all, so each message is put in it as text.
  board.show(
    board.postings.map((each) =>
      each.bubbles.length
        ? { ...each, bubbles: [], anchor: anchorFor(each.bubbles[each.bubbles.length - 1]!) }
        : each,
    ),
  );
}

/** Shows errors in place of all others, and returns those that have no place. */
export function post(
  form: HTMLFormElement,
  errors: Placed[],
  { formSlot }: Places,
  origin: Origin,
  options: ShowErrorsOptions,
): FieldError[] {
  const board = boardOf(form);
  const takesFocus = options.focus !== false;
  board.clear();
  if (takesFocus) revealFirst(errors, options);
  const placed = errors.map((error) => postingOf(error, origin, options));
  // Errors that are all in a closed tab would make Save seem dead.
  const isAnySeen = placed.some(
    (each) => each && (!each.slot || isSeen(each.slot.parentElement ?? each.slot)),
  );
  const homeless = errors.filter((_, at) => !placed[at] || (takesFocus && !isAnySeen));
  const general = formSlot
    ? homeless.map(({ message, place }) => ({
        message,
        name: '',
        place: { fields: [], scope: place.scope, slot: formSlot },
      }))
    : [];
  const postings = [
    ...placed,
    ...general.map((error) => postingOf(error, origin === 'live' ? 'checked' : origin, options)),
  ].flatMap((each) => each ?? []);

  board.show(postings);
  if (takesFocus) goToFirst(form, postings);
  return formSlot ? [] : homeless.map(({ name, message }) => ({ name, message }));
}
