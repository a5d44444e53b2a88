// A usual view: it renders the form again to refuse it, and redirects when it has saved.
import { readFile } from 'node:fs/promises';
import { readForm } from 'formwire/node';

const template = await readFile(new URL('template.html', import.meta.url), 'utf8');
let coffee = { name: 'Huila', price: '14.00', notes: 'Red apple and caramel.' };
let flash = '';

const escapeHtml = (text = '') => `${text}`.replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`);

function render(status, values, message) {
  const body = template.replace(/{{(\w+)}}/g, (_, name) =>
    name === 'message' ? message : escapeHtml(values[name]),
  );
  const headers = {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': "script-src 'self'",
  };
  return { status, body, headers };
}

export async function coffeePage(request, { pathname }) {
  if (request.method !== 'POST') {
    const message = flash && `<p class="flash message">${flash}</p>`;
    flash = '';
    return render(200, coffee, message);
  }
  const sent = (await readForm(request, { limits: { files: 0 } })).json();
  if (sent.colleague) coffee.price = (+coffee.price + 1).toFixed(2);
  else if (+sent.price > 0) {
    coffee = { name: sent.name, price: (+sent.price).toFixed(2), notes: sent.notes };
    flash = 'Saved.';
  } else return render(422, sent, '<p class="errorlist message">Enter a price, such as 14.50.</p>');
  return { status: 303, headers: { location: pathname } };
}
