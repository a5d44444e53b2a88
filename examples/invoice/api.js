import { readForm } from 'formwire/node';
import { Invoice } from './schema.js';

const STOCK = 50;

let lastId = 2;
let invoice = {
  customer: 'Corner Café',
  due: '2030-01-15',
  lines: [
    { id: '1', item: 'Espresso beans', qty: 4, price: 18.5 },
    { id: '2', item: 'Oat milk', qty: 12, price: 1.95 },
  ],
  // This is a user's HTML. Sanitize it wherever it is shown, as editor.js does.
  note: 'Deliver <b>before 8:00</b>, at the side door.',
};

const stockIssues = ({ lines }) =>
  lines.flatMap(({ qty }, at) =>
    qty > STOCK ? { path: ['lines', at, 'qty'], message: `Only ${STOCK} in stock.` } : [],
  );

export async function invoiceApi(request) {
  if (request.method !== 'POST') return { json: invoice };
  const body = await readForm(request, { limits: { files: 0 } });
  const { value, issues = stockIssues(value) } = await Invoice.parse(body);
  if (issues.length) return { status: 422, json: { issues } };
  for (const line of value.lines) line.id ??= `${++lastId}`;
  invoice = value;
  return { json: invoice };
}
