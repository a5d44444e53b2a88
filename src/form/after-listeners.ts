import { on, stopAll } from './listen.ts';

/** Calls `last` when every other listener has had an event, which must be on its way to its target. */
export function afterListeners(event: Event, last: () => void): void {
  const path = event.composedPath().slice(0, event.bubbles ? undefined : 1);
  const stop = stopAll(
    path.map((node, at) =>
      on(node, [event.type], (each) => {
        if (each !== event || (!each.cancelBubble && at < path.length - 1)) return;
        stop();
        last();
      }),
    ),
  );
  setTimeout(stop);
}
