import { serialize } from 'formwire';
import { connect } from 'formwire/connect';
import { bridge } from 'formwire/widgets';
import { loadRecord } from '../load-record.js';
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

function describe({ status, dirty, errors }) {
  if (status === 'busy') return '';
  if (dirty) return 'Unsaved changes';
  return errors.length ? '' : 'Saved';
}

bridge(note, createEditor(form.querySelector('.editor'), form.querySelector('.toolbar')));

const invoice = connect(form, {
  schema: Invoice,
  validateOn: 'blur',
  draft: { restore: 'ask' },
  warn: true,
  savedRecord: (response) => response.json(),
});

await invoice.load(await loadRecord(form.action));
invoice.subscribe((state) => (status.value = describe(state)));
form.inert = false;
