import { readForm } from 'formwire/node';
import { Order } from './schema.js';

const STOCK = 50;

let lastId = 3;
let order = {
  id: '7',
  customer: 'Corner Café',
  lines: [
    { id: '1', item: 'Espresso beans', qty: 4, extras: [{ id: '2', name: 'Ground fine' }] },
    { id: '3', item: 'Oat milk', qty: 12, extras: [] },
  ],
};

const stockIssues = ({ lines }) =>
  lines.flatMap(({ qty }, at) =>
    qty > STOCK ? { path: ['lines', at, 'qty'], message: `Only ${STOCK} in stock.` } : [],
  );

/** A save replaces the lists whole, so it does no harm to send one twice. */
export async function orderApi(request) {
  if (request.method !== 'PUT') return { json: order };
  const { data, error } = Order.safeParse(
    (await readForm(request, { limits: { files: 0 } })).json(),
  );
  const issues = error?.issues ?? stockIssues(data);
  if (issues.length) return { status: 422, json: { issues } };
  for (const row of data.lines.flatMap((line) => [line, ...line.extras])) row.id ||= `${++lastId}`;
  order = { ...data, id: order.id };
  return { json: order };
}
