import { invoke, treeOf } from './dom.ts';

export type Listener = (event: Event) => void;

/** Adds a listener for some types of event, and returns the function that removes it. */
export function on(
  target: EventTarget,
  types: string[],
  listener: Listener,
  capture?: boolean,
): () => void {
  for (const type of types) invoke(target, 'addEventListener', type, listener, capture);
  return () =>
    types.forEach((type) => invoke(target, 'removeEventListener', type, listener, capture));
}

/** The listeners that live as long as their form, or another owner, does. */
const listenersOf = new WeakMap<object, Set<Listener>>();
let collectedForms: FinalizationRegistry<() => void> | undefined;

/** It is a function of its own so that no closure in it can reach the form. */
function onWeakly(
  target: WeakRef<EventTarget>,
  types: string[],
  listener: WeakRef<Listener>,
  capture?: boolean,
): () => void {
  const relay: Listener = (event) => listener.deref()?.(event);
  on(target.deref()!, types, relay, capture);
  return () => {
    const node = target.deref();
    for (const type of node ? types : []) {
      invoke(node!, 'removeEventListener', type, relay, capture);
    }
  };
}

/**
 * `on`, for a target that outlives a form, such as its window. The listener does not keep a removed
 * form in memory, and goes when the form is collected.
 */
export function onPage(
  form: object,
  target: EventTarget,
  types: string[],
  listener: Listener,
  capture?: boolean,
): () => void {
  const own: Listener = (event) => listener(event);
  const listeners = listenersOf.get(form) ?? new Set();
  listenersOf.set(form, listeners.add(own));
  const remove = onWeakly(new WeakRef(target), types, new WeakRef(own), capture);
  (collectedForms ??= new FinalizationRegistry(run)).register(form, remove, remove);
  return () => {
    remove();
    listeners.delete(own);
    collectedForms!.unregister(remove);
  };
}

function run(step: () => void): void {
  step();
}

/** Listens in a form's whole tree, as controls with a `form` attribute send their events past it. */
export function listen(form: HTMLFormElement, types: string[], listener: Listener): () => void {
  return onPage(form, treeOf(form), types, listener, true);
}

/** Makes one function of several that each end something. It runs them once. */
export function stopAll(stops: unknown[]): () => void {
  return () => {
    for (const each of stops.splice(0)) if (each) (each as () => void)();
  };
}

const stopsOf = new WeakMap<AbortSignal, unknown[]>();

/** Runs `stops` at an abort, before those of earlier calls: a part ends before what it was built on. */
export function onAbort(signal: AbortSignal, ...stops: unknown[]): void {
  if (signal.aborted) return stopAll(stops)();
  if (stopsOf.has(signal)) return void stopsOf.get(signal)!.unshift(...stops);
  stopsOf.set(signal, stops);
  signal.addEventListener('abort', stopAll(stops));
}

/** Starts some parts under one signal, which `stop` and `outer` abort. If one throws, all are ended. */
export function wired<Result>(
  outer: AbortSignal | null | undefined,
  start: (signal: AbortSignal, stop: () => void) => Result,
): Result {
  const ending = new AbortController();
  const stop = (): void => ending.abort(outer?.reason);
  try {
    const result = start(ending.signal, stop);
    if (outer?.aborted) stop();
    else if (outer) onAbort(ending.signal, on(outer, ['abort'], stop));
    return result;
  } catch (error) {
    stop();
    throw error;
  }
}

export interface Timer {
  /** Starts it, unless it is running. */
  start: () => void;
  cancel: () => void;
  /** Ends the wait now, if there is one. */
  flush: () => void;
}

export function timer(work: () => void, delay = 0): Timer {
  let id: ReturnType<typeof setTimeout> | undefined;
  const cancel = (): void => (id = void clearTimeout(id));
  function flush(): void {
    if (id === undefined) return;
    cancel();
    work();
  }
  return { start: () => void (id ??= setTimeout(flush, delay)), cancel, flush };
}
