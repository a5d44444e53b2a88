// A connection's state, as its subscribers and its markup see it.
import { invoke, windowOf } from '../form/surface.ts';
import type { FieldError } from '../submit/errors/settings.ts';
import { shownErrorsOf } from '../submit/errors/shown-errors.ts';
import type { Status } from '../submit/send.ts';
import type { DraftStatus } from './record.ts';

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
  /** Works the state out anew, and tells of it if it has changed. */
  update: () => void;
  subscribe: (listener: (state: ConnectionState) => void) => () => void;
  stop: () => void;
}

/** The errors that are shown, under the names that their controls have by now. */
function errorsOf(form: HTMLFormElement): FieldError[] {
  const errors = shownErrorsOf(form).errors.map(({ name, message, scope, isOfContainer }) => ({
    name: (!isOfContainer && scope[0]?.getAttribute('name')) || name,
    message,
  }));
  return [
    ...new Map(errors.map((error) => [JSON.stringify(error), Object.freeze(error)])).values(),
  ];
}

export function viewOf(form: HTMLFormElement, read: () => Omit<ConnectionState, 'errors'>): View {
  const listeners = new Set<(state: ConnectionState) => void>();
  let state: ConnectionState = Object.freeze({
    status: 'idle',
    dirty: false,
    errors: Object.freeze([]),
    draft: 'none',
  });
  let isLive = true;

  function mark(name: string, value: string | false): void {
    if (value === false) invoke(form, 'removeAttribute', name);
    else if (invoke(form, 'getAttribute', name) !== value) {
      invoke(form, 'setAttribute', name, value);
    }
  }

  function paint({ status, dirty, draft }: Omit<ConnectionState, 'errors'>): void {
    mark('data-state', status !== 'idle' && status);
    mark('data-dirty', dirty && '');
    mark('data-draft', draft !== 'none' && draft);
  }

  function update(): void {
    if (!isLive) return;
    const { status, dirty, draft } = read();
    const found = errorsOf(form);
    const errors =
      JSON.stringify(found) === JSON.stringify(state.errors) ? state.errors : Object.freeze(found);
    const next = { status, dirty, errors, draft };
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

  return {
    get state() {
      return state;
    },
    update,
    subscribe(listener) {
      const own = (each: ConnectionState): void => listener(each);
      listeners.add(own);
      own(state);
      return () => void listeners.delete(own);
    },
    stop() {
      isLive = false;
      listeners.clear();
      paint({ status: 'idle', dirty: false, draft: 'none' });
    },
  };
}
