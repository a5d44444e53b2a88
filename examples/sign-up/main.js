import { enhance } from 'formwire/submit';

const form = document.forms[0];
const status = document.getElementById('status');

// A welcome is about the last submit, so it goes when the next one is begun.
form.oninput = form.onsubmit = () => status.replaceChildren();

enhance(form, {
  validateOn: 'blur',
  onSuccess: async (response) => (status.textContent = await response.json()),
});
