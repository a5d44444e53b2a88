import { checkForm, onAbort, wired, type DeserializeReport } from '../form/surface.ts';
import { keyedLists } from '../lists/keyed.ts';
import { startRows } from '../rows/edit-rows.ts';
import type { RowsEditor } from '../rows/index.ts';
import type { ConnectionState } from '../state/session/view.ts';
import { connectSettings, type ConnectOptions } from './options.ts';
import { joinParts, type ConnectionFunctions } from './parts.ts';

/** What {@link connect} returns. Its functions may be passed on by themselves. */
export interface Connection extends ConnectionFunctions {
  readonly state: ConnectionState;
  /** The report of what was written at the start, from a draft or the URL; `undefined` if nothing was. */
  ready: Promise<DeserializeReport | undefined>;
  rows: RowsEditor;
  stop: () => void;
}

/**
 * Joins a form's rows, validation, sending, errors, unsaved changes and draft. The form gets
 * `data-state`, `data-dirty` and `data-draft`, and fires `formwire:state` when one of them or an error changes.
 *
 * @throws `TypeError` for a wrong form or option, and for options that cannot work together.
 * @example
 * const order = connect(form, { schema, draft: true, warn: true });
 * await order.load(record);
 */
export function connect<Data = Record<string, unknown>>(
  form: HTMLFormElement,
  options: ConnectOptions<Data> = {},
): Connection {
  checkForm(form);
  const settings = connectSettings(form, options);

  return wired(options.signal, (signal, stop) => {
    const rows = startRows(form, options);
    onAbort(signal, rows.stop);
    const { functions, view, ready } = joinParts(
      form,
      options,
      settings,
      keyedLists(options),
      signal,
    );
    return {
      get state() {
        return view.state;
      },
      ...functions,
      ready,
      rows,
      stop,
    };
  });
}
