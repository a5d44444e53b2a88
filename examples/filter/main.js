import { serialize } from 'formwire';
import { syncUrl } from 'formwire/state';
import { showProducts } from './products.js';

const form = document.forms.filter;
form.onsubmit = (event) => event.preventDefault();

await syncUrl(form, { history: 'push', typed: true, onChange: showProducts }).ready;
showProducts(serialize(form, { format: 'object', typed: true }));
