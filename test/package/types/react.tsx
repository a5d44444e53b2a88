import { serialize } from 'formwire';
import { connect, type Connection, type ConnectOptions } from 'formwire/connect';
import { useConnection, useRows, type Row } from 'formwire/react';
import { formSchema } from 'formwire/schema';
import { z } from 'zod';

declare const form: HTMLFormElement;
const Line = z.object({
  qty: z.number(),
  extras: z.array(z.object({ name: z.string() })).optional(),
});
const Order = formSchema(
  z.object({ title: z.string(), tags: z.array(z.string()), lines: z.array(Line) }),
);
const check = () => undefined;

export function Inner({ row }: { row: Row<z.infer<typeof Line>> }) {
  useRows(row, 'extras').rows[0].name('name');
  // @ts-expect-error A row has no such list.
  useRows(row, 'extra');
  return null;
}

export function Typed() {
  const order = useConnection({
    schema: Order,
    checks: { title: check, 'lines[][qty]': check },
    send: (data, { changes }) => [
      data.title satisfies string,
      changes.title satisfies string | null | undefined,
    ],
  });
  void order.load({ id: 7, title: 'Tea', lines: [{ id: 1, qty: '2' }] });
  order.changes().lines?.[0].qty.toFixed();
  const lines = useRows(order, 'lines');
  const [row] = lines.rows;
  lines.add({ qty: 1 });
  useRows(order, row.name('extras')).add({ name: 'Ice' });
  useRows(order, 'tags').add('new');

  // @ts-expect-error It is no field.
  useConnection({ schema: Order, checks: { titel: check } });
  // @ts-expect-error It is no field.
  void order.load({ titel: 'Tea' });
  // @ts-expect-error It is no field of a row.
  void order.load({ lines: [{ qyt: 1 }] });
  // @ts-expect-error It is no field.
  useRows(order, 'line');
  // @ts-expect-error It is no list.
  useRows(order, 'title');
  // @ts-expect-error It is no field of a row.
  row.name('qyt');
  // @ts-expect-error It is no field of a row.
  lines.add({ qyt: 1 });

  return (
    <form ref={order.ref}>
      <p {...row.props} key={row.key}>
        <input name={row.name('id')} />
        <Inner row={row} />
      </p>
    </form>
  );
}

export function Untyped() {
  const order = useConnection({ checks: { any: check } });
  void order.load({ any: 1 });
  const [row] = useRows(order, 'any').rows;
  return useRows(row, 'inner').rows[0].name('any') satisfies string;
}

const typed = connect(form, { schema: Order, autosave: { delay: 300 }, warn: 'unload' });
typed.list('lines').name('key', 'qty');
// @ts-expect-error It is no field of a row.
typed.list<z.infer<typeof Line>>('lines').name('key', 'qyt');

serialize<{ title: string }>(form, { format: 'object' }).title satisfies string;

// Released calls.
export const plain: Connection = typed;
export const any: Connection = connect(form, {} as ConnectOptions<unknown>);
void typed.load({ title: 'Tea', updatedAt: 1 });
void typed.load('title=Tea');
void typed.changes().any;
connect(form, { schema: Order, checks: { repeated: check } });
serialize<'object'>(form, { format: 'object' }) satisfies Record<string, unknown>;
