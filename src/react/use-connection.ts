import { useEffect, useMemo, useState, useSyncExternalStore } from 'react';
import type { BoundOptions } from '../connect/bound.ts';
import type { ConnectionFunctions } from '../connect/parts.ts';
import type { DeserializeReport } from '../form/surface.ts';
import type { ListName, NameOf, Patch, RowOf, Values } from '../lists/fields.ts';
import type { List } from '../lists/keyed.ts';
import type { ConnectionState } from '../state/session/view.ts';
import type { FieldCheck } from '../submit/settings.ts';
import { storeOf } from './store.ts';

/** Options of {@link useConnection}: those of `connect` but for `editRows`', and `record`. */
export interface UseConnectionOptions<Data = Record<string, unknown>> extends Omit<
  BoundOptions<Data>,
  'checks' | 'countFields'
> {
  /** A check for each of some names; `lines[][sku]` is that field of any row. */
  checks?: { [Name in NameOf<NoInfer<Data>>]?: FieldCheck };
}

/** What {@link useConnection} returns. Its functions stay the same, and wait for the form if they must. */
export interface ReactConnection<Data = Record<string, unknown>> extends Omit<
  ConnectionFunctions,
  'load' | 'changes' | 'list'
> {
  /** For the `<form>`. */
  ref: (form: HTMLFormElement | null) => void;
  /** The component renders again only for those of its members that have been read. */
  readonly state: ConnectionState;
  /** The report of what was written at the start, from a draft or the URL; `undefined` if nothing was. */
  ready: Promise<DeserializeReport | undefined>;
  /** Fills the form, rows too, takes that for the baseline, and then applies that record's draft. */
  load: (record: Values<Data>) => Promise<DeserializeReport>;
  /** The JSON Merge Patch from what the server may hold to the schema's output, or to the form's text while that is invalid. */
  changes: () => Patch<Data>;
  /** The list of a name. `useRows` renders one. */
  list: <Name extends string>(name: ListName<Data, Name>) => List<RowOf<Data, Name>>;
  stop: () => void;
  /** It is never there, and only carries the type. */
  readonly '~data'?: Data;
}

/**
 * Connects the form that gets its `ref`, as `connect` does, and leaves the rows to React.
 *
 * @throws `TypeError`, once the form is mounted, for a wrong option.
 * @example
 * const order = useConnection({ schema: Order, record, send: save });
 * return <form ref={order.ref}>…</form>;
 */
export function useConnection<Data = Record<string, unknown>>(
  options: UseConnectionOptions<Data> = {},
): ReactConnection<Data> {
  const given = options as BoundOptions<Record<string, unknown>>;
  const [store] = useState(() => storeOf(given));
  const [form, ref] = useState<HTMLFormElement | null>(null);
  const members = useSyncExternalStore(store.subscribe, store.members, store.members);
  useEffect(() => store.update(form, given));
  useEffect(() => store.release, [store]);
  return useMemo(() => ({ ...members, ref }) as unknown as ReactConnection<Data>, [members]);
}
