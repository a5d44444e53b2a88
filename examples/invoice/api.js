import { readForm } from 'formwire/node';

const STOCK = 50;

let lastId = 2;
let invoice = {
  customer: 'Corner Café',
  due: '2030-01-15',
  lines: [
    { id: '1', item: 'Espresso beans', qty: 4, price: 18.5 },
    { id: '2', item: 'Oat milk', qty: 12, price: 1.95 },
  ],
};

export async function invoiceApi(request) {
  if (request.method !== 'POST') return { json: invoice };
  const next = (await readForm(request, { limits: { files: 0 } })).json();
  const errors = next.lines.flatMap(({ qty }, at) =>
    qty > STOCK ? { path: ['lines', at, 'qty'], message: `Only ${STOCK} are in stock.` } : [],
  );
  if (errors.length) return { status: 422, json: { errors } };
  invoice = {
    ...next,
    lines: next.lines.map((line) => ({ ...line, id: line.id || `${++lastId}` })),
  };
  return { json: invoice };
}
