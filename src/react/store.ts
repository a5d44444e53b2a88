// What one `useConnection` keeps from render to render. It is there before the form is, and outlives it.
import { bind, type Bound, type BoundOptions, type Saved } from '../connect/bound.ts';
import type { ConnectionFunctions } from '../connect/parts.ts';
import { builtIn, type DeserializeReport } from '../form/surface.ts';
import { keyedLists, type KeyedLists } from '../lists/keyed.ts';
import { IDLE, type ConnectionState } from '../state/session/view.ts';

type Data = Record<string, unknown>;

export interface Members extends ConnectionFunctions {
  readonly state: ConnectionState;
  ready: Promise<DeserializeReport | undefined>;
  stop: () => void;
}

export interface Store {
  /** It is replaced when the lists are, and when a part of the state changes that has been read. */
  members: () => Members;
  subscribe: (listener: () => void) => () => void;
  /** Takes the form and the options of a render. */
  update: (form: HTMLFormElement | null, options: BoundOptions<Data>) => void;
  /** Ends the connection of a form that has left the page. One that React only hides keeps it. */
  release: () => void;
}

const STATE_KEYS = [...Object.keys(IDLE), 'storageError'] as (keyof ConnectionState)[];

export function storeOf(first: BoundOptions<Data>): Store {
  const renders = new Set<() => void>();
  const subscribers = new Set<(state: ConnectionState) => void>();
  const read = new Set<keyof ConnectionState>();
  let [state, lists]: [ConnectionState, KeyedLists] = [IDLE, keyedLists(first)];
  let bound: Bound<Data> | undefined;
  let saved: Saved | undefined;
  let onBound: (bound: Bound<Data>) => void;
  const nextBound = (): Promise<Bound<Data>> => new Promise((resolve) => (onBound = resolve));
  let binding = nextBound();

  /** A function that waits for the form. */
  const later = <Name extends keyof ConnectionFunctions>(name: Name): Members[Name] =>
    ((...args: unknown[]): unknown => {
      const call = ({ functions }: Bound<Data>): unknown =>
        Reflect.apply(functions[name], functions, args);
      return bound ? call(bound) : binding.then(call);
    }) as Members[Name];

  const functions: Omit<Members, 'state' | 'list'> = {
    ready: binding.then(({ ready }) => ready),
    subscribe(listener) {
      const own = (each: ConnectionState): void => listener(each);
      subscribers.add(own);
      own(state);
      return () => void subscribers.delete(own);
    },
    load: later('load'),
    validate: later('validate'),
    revert: later('revert'),
    saved: later('saved'),
    restoreDraft: later('restoreDraft'),
    discardDraft: later('discardDraft'),
    failed: (errors) => bound?.functions.failed(errors),
    changes: () => bound?.functions.changes() ?? {},
    stop: () => bound?.stop(),
  };

  function membersNow(): Members {
    const getters = STATE_KEYS.map((key) => [
      key,
      { get: () => (read.add(key), state[key]), enumerable: true },
    ]);
    const watched = Object.defineProperties(
      {},
      Object.fromEntries(getters) as PropertyDescriptorMap,
    );
    return {
      ...functions,
      list: lists.open as Members['list'],
      state: Object.freeze(watched) as ConnectionState,
    };
  }
  let members = membersNow();

  function render(): void {
    members = membersNow();
    for (const listener of [...renders]) listener();
  }

  function onState(next: ConnectionState): void {
    const before = state;
    state = next;
    const differs = (key: keyof ConnectionState): boolean =>
      before[key] !== next[key] && JSON.stringify(before[key]) !== JSON.stringify(next[key]);
    if ([...read].some(differs)) render();
    if (STATE_KEYS.some(differs)) for (const listener of [...subscribers]) listener(next);
  }

  /** The next form starts with no rows, so it is connected after one more render. */
  function leave(options: BoundOptions<Data>): void {
    const last = bound!;
    [bound, binding, lists] = [undefined, nextBound(), keyedLists(options)];
    saved = last.leave() ?? saved;
    onState(IDLE);
    render();
  }

  const hasLeft = (): boolean => !!bound && !builtIn(bound.form, 'isConnected');

  return {
    members: () => members,
    subscribe: (listener) => (renders.add(listener), () => void renders.delete(listener)),
    update(form, options) {
      if (bound && (form ? form !== bound.form : hasLeft())) return leave(options);
      if (form && !bound) {
        const own = (bound = bind(form, options, lists, saved));
        own.functions.subscribe((next) => own === bound && onState(next));
        onBound(own);
      }
      bound?.update(options);
    },
    release: () => void (hasLeft() && leave(first)),
  };
}
