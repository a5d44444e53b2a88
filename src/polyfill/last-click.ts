// What a browser knows of clicks on submit buttons, and keeps to itself.
type Position = Partial<Record<'x' | 'y', number>>;

export let lastClicked: HTMLInputElement | undefined;

const clicks = new WeakMap<object, [event: Event, now: Position, before: Position]>();

/** Where a button was last pressed. A click counts once it has passed its listeners uncancelled. */
export function positionOf(button: HTMLInputElement): Position {
  const [event, now, before] = clicks.get(button) ?? [];
  return (event?.eventPhase || event?.defaultPrevented ? before : now) ?? {};
}

export function recordClick(event: MouseEvent): void {
  const button = (event.composedPath() as HTMLInputElement[]).find(
    ({ type }) => type === 'submit' || type === 'image',
  );
  if (!button) return;
  lastClicked = button;
  // A click by keyboard or script has no detail, and no position.
  const position = event.detail ? { x: event.offsetX, y: event.offsetY } : {};
  clicks.set(button, [event, position, positionOf(button)]);
}
