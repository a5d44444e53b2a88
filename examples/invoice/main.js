import { serialize } from 'formwire';
import { connect } from 'formwire/connect';
import { bridge } from 'formwire/widgets';
import { createEditor } from './editor.js';
import { Invoice } from './schema.js';

const form = document.forms.invoice;
const { note, status, total } = form.elements;
const euros = new Intl.NumberFormat('en', { style: 'currency', currency: 'EUR' });

function showTotal() {
  const { lines = [] } = serialize(form, { format: 'object' });
  total.value = euros.format(lines.reduce((sum, { qty, price }) => sum + qty * price, 0));
}
form.addEventListener('input', showTotal);
form.addEventListener('formwire:rows', showTotal);

bridge(note, createEditor(form.querySelector('.editor'), form.querySelector('.toolbar')));

const invoice = connect(form, {
  schema: Invoice,
  validateOn: 'blur',
  draft: { restore: 'ask' },
  warn: true,
  savedRecord: (response) => response.json(),
});

await invoice.load(await (await fetch(form.action)).json());
invoice.subscribe(({ dirty }) => (status.value = dirty ? 'Unsaved changes' : 'Saved'));
form.inert = false;
