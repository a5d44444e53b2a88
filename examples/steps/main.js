import { connect } from 'formwire/connect';
import { checkHandle } from './check-handle.js';
import { Shop } from './schema.js';

const form = document.forms.shop;
const steps = [...form.querySelectorAll('.step')];
const { back, next } = form.elements;
let current = 0;

function show(index) {
  current = index;
  steps.forEach((step, at) => (step.hidden = at !== index));
  back.hidden = index === 0;
  next.textContent = steps[index + 1] ? 'Next' : 'Open the shop';
  steps[index].querySelector('input').focus();
}

const shop = connect(form, {
  schema: Shop,
  checks: { handle: checkHandle },
  draft: true,
  // The server may refuse a field of an earlier step.
  reveal: (control) => show(steps.indexOf(control.closest('.step'))),
  async onSuccess(response) {
    const done = document.getElementById('done');
    done.textContent = await response.json();
    form.hidden = true;
    done.focus();
  },
});

back.onclick = () => show(current - 1);
// This is the submit button, so Enter presses it too. Only the last step lets it submit.
next.onclick = async (event) => {
  const from = current;
  if (!steps[from + 1]) return;
  event.preventDefault();
  if ((await shop.validate(steps[from])) && current === from) show(from + 1);
};
