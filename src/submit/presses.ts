import { builtIn, onPage } from '../form/surface.ts';

/** Tells when no press is under way. A message that appears during one would move its button. */
export function watchPresses(
  form: HTMLFormElement,
): [released: () => Promise<void>, stop: () => void] {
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
  return [() => released, onPage(form, page, types, listener, true)];
}
