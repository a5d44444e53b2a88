import { readForm } from 'formwire/node';

const STOCK = 50;

let order = {
  ship: { to: 'Corner Café', date: '2030-01-15' },
  lines: [
    { item: 'Espresso beans', qty: 4, gift: false },
    { item: 'Oat milk', qty: 12, gift: true },
  ],
};

export async function orderApi(request) {
  if (request.method !== 'PATCH') return { json: order };
  const patch = (await readForm(request, { limits: { files: 0 } })).json();
  const next = { ship: { ...order.ship, ...patch.ship }, lines: patch.lines ?? order.lines };
  const errors = next.lines.flatMap(({ qty }, at) =>
    qty > STOCK ? [[`lines.${at}.qty`, `Only ${STOCK} are in stock.`]] : [],
  );
  if (errors.length) return { status: 422, json: { errors: Object.fromEntries(errors) } };
  order = next;
  return { json: order };
}
