// A connection's state, as its subscribers and its markup see it.
import {
  invoke,
  onAbort,
  watchForm,
  windowOf,
  type FieldError,
  type Status,
} from '../../form/surface.ts';
import { draftStatusOf, type DraftStatus } from './session.ts';
import type { Sessions } from './sessions.ts';

/** It is frozen, and replaced only when something in it changes. */
export interface ConnectionState {
  /** `'idle'` before the first submit, and then the form's `data-state`. */
  readonly status: 'idle' | Status;
  readonly dirty: boolean;
  readonly errors: readonly Readonly<FieldError>[];
  readonly draft: DraftStatus;
}

export interface View {
  readonly state: ConnectionState;
  subscribe: (listener: (state: ConnectionState) => void) => () => void;
}

const IDLE: ConnectionState = /* @__PURE__ */ Object.freeze({
  status: 'idle',
  dirty: false,
  errors: Object.freeze([]),
  draft: 'none',
});

/** `onError` gets what a subscriber throws, which stops nothing. */
export function viewOf(
  sessions: Sessions,
  signal: AbortSignal,
  errorsNow: () => FieldError[],
  onError: (error: unknown) => void = console.error,
): View {
  const { form } = sessions.state;
  const listeners = new Set<(state: ConnectionState) => void>();
  let state = IDLE;

  function mark(name: string, value: string | false): void {
    if (value === false) invoke(form, 'removeAttribute', name);
    else if (invoke(form, 'getAttribute', name) !== value) {
      invoke(form, 'setAttribute', name, value);
    }
  }

  function paint({ status, dirty, draft }: ConnectionState): void {
    mark('data-state', status !== 'idle' && status);
    mark('data-dirty', dirty && '');
    mark('data-draft', draft !== 'none' && draft);
  }

  function update(): void {
    const session = sessions.current;
    const found = errorsNow();
    const isSame = JSON.stringify(found) === JSON.stringify(state.errors);
    const next = {
      status: session.status,
      // Half a record is neither clean nor dirty, and half a draft is neither restored nor discarded.
      dirty: session.isWriting() ? state.dirty : session.isDirty(),
      errors: isSame ? state.errors : Object.freeze(found),
      draft:
        sessions.state.fills || session.draft.state.held.length
          ? state.draft
          : draftStatusOf(session),
    };
    // A morph takes attributes away, so they are put back even if nothing has changed.
    paint(next);
    if (Object.entries(next).every(([key, value]) => state[key as 'dirty'] === value)) return;
    state = Object.freeze(next);
    for (const listener of [...listeners]) listener(state);
    invoke(
      form,
      'dispatchEvent',
      new (windowOf(form).CustomEvent)('formwire:state', { bubbles: true, detail: state }),
    );
  }

  watchForm(form, signal, { onStatus: update });
  onAbort(signal, () => (listeners.clear(), paint(IDLE)));
  return {
    get state() {
      return state;
    },
    subscribe(listener) {
      const own = (each: ConnectionState): void =>
        void new Promise(() => listener(each)).catch(onError);
      listeners.add(own);
      own(state);
      return () => void listeners.delete(own);
    },
  };
}
