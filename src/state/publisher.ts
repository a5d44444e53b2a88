// A frozen state, and those who subscribe to it.
import { onAbort } from '../form/surface.ts';

export interface Published<State> {
  readonly state: State;
  subscribe: (listener: (state: State) => void) => () => void;
}

/**
 * The function takes the next state, and says whether it is another. What has not changed in it stays
 * the same object. `onError` gets what a subscriber throws, which stops nothing.
 */
export function publisher<State extends object>(
  first: State,
  signal: AbortSignal,
  onError: (error: unknown) => void = console.error,
): [Published<State>, (next: State) => boolean] {
  const listeners = new Set<(state: State) => void>();
  let state = {} as State;

  function publish(next: State): boolean {
    const changed = Object.entries(next).filter(
      ([key, value]) => JSON.stringify(value) !== JSON.stringify(state[key as keyof State]),
    );
    if (!changed.length) return false;
    for (const [, value] of changed) Object.freeze(value);
    state = Object.freeze({ ...state, ...Object.fromEntries(changed) });
    for (const listener of [...listeners]) listener(state);
    return true;
  }

  publish(first);
  onAbort(signal, () => listeners.clear());
  const published: Published<State> = {
    get state() {
      return state;
    },
    subscribe(listener) {
      const own = (each: State): void => void new Promise(() => listener(each)).catch(onError);
      listeners.add(own);
      own(state);
      return () => void listeners.delete(own);
    },
  };
  return [published, publish];
}
