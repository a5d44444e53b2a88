import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { loadRecord } from '../load-record.js';
import { OrderEditor } from './editor.jsx';

const app = document.getElementById('app');
const record = await loadRecord('/api/order');

const save = (order) =>
  fetch('/api/order', {
    method: 'PUT',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(order),
  });

createRoot(app).render(
  <StrictMode>
    <OrderEditor record={record} save={save} />
  </StrictMode>,
);
app.hidden = false;
