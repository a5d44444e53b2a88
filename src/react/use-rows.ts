import { useMemo, useSyncExternalStore } from 'react';
import type { ListName, NameOf, RowField, RowOf } from '../lists/fields.ts';
import { rowViewOf, type List } from '../lists/keyed.ts';

/** What has lists: a connection, or a row. */
export interface ListOwner<Data> {
  list: (name: never) => unknown;
  /** It is never there, and only carries the type. */
  readonly '~data'?: Data;
}

/** One row. It is the same object for as long as its names are, so it suits `memo`. */
export interface Row<
  Data = Record<string, unknown>,
  Prefix extends string = string,
> extends ListOwner<Data> {
  /** For React's `key`, and for `remove` and `move`. */
  readonly key: string;
  readonly index: number;
  /** For the row's element. */
  readonly props: { readonly 'data-row-key': string };
  /** The name of a field of the row, such as `lines[2][qty]`. With no field, that of the row itself. */
  name: {
    (): `${Prefix}[${number}]`;
    <Field extends RowField<Data> & string>(field: Field): `${Prefix}[${number}][${Field}]`;
  };
}

/** What {@link useRows} returns. */
export interface Rows<Data = Record<string, unknown>, Name extends string = string> extends Pick<
  List<Data>,
  'add' | 'remove' | 'move'
> {
  readonly rows: readonly Row<Data, Name>[];
}

const NONE: readonly string[] = [];

/** The last rows of each list, by their keys. */
const lastRows = new WeakMap<List, Map<string, Row>>();

function rowsOf(list: List, keys: readonly string[]): Row[] {
  const last = lastRows.get(list);
  const rows = keys.map((key, index): Row => {
    const [view, known] = [rowViewOf(list, key), last?.get(key)];
    if (known?.name() === view.name()) return known;
    return { ...view, key, index, props: { 'data-row-key': key } } as Row;
  });
  lastRows.set(list, new Map(rows.map((row) => [row.key, row])));
  return rows;
}

/**
 * The rows of a list, of the form or of another row. Render one element for each, with its `key` and `props`.
 *
 * @example
 * const lines = useRows(order, 'lines');
 * lines.rows.map((row) => <input key={row.key} {...row.props} name={row.name('qty')} />);
 */
export function useRows<Data, Name extends NameOf<Data> & string>(
  owner: ListOwner<Data>,
  name: ListName<Data, Name>,
): Rows<RowOf<Data, Name>, Name> {
  const list = owner.list(name as never) as List;
  const keys = useSyncExternalStore(
    list.subscribe,
    () => list.keys,
    () => NONE,
  );
  return useMemo(() => {
    const { add, remove, move } = list;
    return { rows: rowsOf(list, keys), add, remove, move } as unknown as Rows<
      RowOf<Data, Name>,
      Name
    >;
  }, [list, keys]);
}
