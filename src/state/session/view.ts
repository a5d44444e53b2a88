// A connection's state, as its subscribers and its markup see it.
import {
  invoke,
  onAbort,
  watchForm,
  windowOf,
  type FieldError,
  type Status,
} from '../../form/surface.ts';
import { NO_REPORT, reportOf, type DraftReport } from '../drafts/report.ts';
import { publisher, type Published } from '../publisher.ts';
import type { Sessions } from './sessions.ts';

/** It is frozen, and replaced only when something in it changes. */
export interface ConnectionState extends DraftReport {
  /** `'idle'` before the first submit, and then the form's `data-state`. */
  readonly status: 'idle' | Status;
  readonly dirty: boolean;
  /** The names that differ from the baseline. A list whose rows have come, gone or moved is named whole. */
  readonly changed: readonly string[];
  readonly errors: readonly Readonly<FieldError>[];
}

export const IDLE: ConnectionState = {
  status: 'idle',
  dirty: false,
  changed: [],
  errors: [],
  ...NO_REPORT,
};

/** `onError` gets what a subscriber throws, which stops nothing. */
export function viewOf(
  sessions: Sessions,
  signal: AbortSignal,
  errorsNow: () => FieldError[],
  onError?: (error: unknown) => void,
): Published<ConnectionState> {
  const { form } = sessions.state;
  const [view, publish] = publisher(IDLE, signal, onError);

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
    // Half a record is neither clean nor dirty.
    const now = !session.isWriting() && session.baseline.read();
    const next = {
      ...view.state,
      status: session.status,
      ...(now && { dirty: session.isDirty(now), changed: session.changes.names(now) }),
      errors: errorsNow(),
      ...reportOf(session.draft),
    };
    // A morph takes attributes away, so they are put back even if nothing has changed.
    paint(next);
    if (!publish(next)) return;
    invoke(
      form,
      'dispatchEvent',
      new (windowOf(form).CustomEvent)('formwire:state', { bubbles: true, detail: view.state }),
    );
  }

  watchForm(form, signal, { onStatus: update });
  onAbort(signal, () => paint(IDLE));
  return view;
}
