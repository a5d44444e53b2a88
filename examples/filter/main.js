import { fill, serialize } from 'formwire';
import { syncUrl } from 'formwire/state';
import { showProducts } from './products.js';

const form = document.forms.filter;
const show = () => showProducts(serialize(form, { format: 'object', typed: true }));
form.onsubmit = (event) => event.preventDefault();

for (const button of document.querySelectorAll('.pager button')) {
  button.onclick = () => fill(form, { page: button.value }).then(show);
}

await syncUrl(form, { history: 'push', resets: ['page'], onChange: show }).ready;
show();
