import { builtIn, onAbort, onPage } from '../form/surface.ts';

/** A touch moves the focus only with the mouse events that follow it. A select's list takes the release. */
const EVENTS = 'pointerdown mousedown pointerup mouseup pointercancel dragend keyup change';

/** Makes the function that resolves when no press is under way. A message that appears during one would move its button. */
export function watchPresses(form: HTMLFormElement, signal: AbortSignal): () => Promise<void> {
  let released = Promise.resolve();
  let release: (() => void) | undefined;
  function onEvent({ type, target }: Event): void {
    if (type.endsWith('down')) {
      if (!release) released = new Promise((resolve) => (release = resolve));
    } else if (release && (type !== 'change' || (target as Element).localName === 'select')) {
      // The click comes after the release, in the same task.
      setTimeout(release);
      release = undefined;
    }
  }
  onAbort(signal, onPage(form, builtIn(form, 'ownerDocument'), EVENTS.split(' '), onEvent, true));
  return () => released;
}
