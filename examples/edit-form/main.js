import { deserialize, diff } from 'formwire';
import { Restful } from 'formwire/http';
import { handleSubmit, showErrors } from 'formwire/submit';
import * as v from 'valibot';

const filled = v.pipe(v.string(), v.trim(), v.nonEmpty('Fill this in.'));
const schema = v.object({
  ship: v.object({ to: filled, date: filled }),
  lines: v.array(
    v.object({
      item: filled,
      qty: v.pipe(v.number('Enter a number.'), v.minValue(1, 'Order at least one.')),
      gift: v.boolean(),
    }),
  ),
});

const api = new Restful({ root: '/api' }).model('order');
const form = document.getElementById('order');
const lines = document.getElementById('lines');
const say = (text) => (document.getElementById('status').textContent = text);
let saved;

function setLineCount(count) {
  while (lines.children.length > count) lines.lastElementChild.remove();
  while (lines.children.length < count) {
    const line = document.getElementById('line').content.cloneNode(true);
    for (const input of line.querySelectorAll('input'))
      input.name = `lines[${lines.children.length}][${input.dataset.key}]`;
    lines.append(line);
  }
}

function load(order) {
  saved = order;
  deserialize(form, order, { rows: (name, count) => name === 'lines' && setLineCount(count) });
}

async function save(order) {
  const patch = diff(saved, order);
  if (!Object.keys(patch).length) return say('Nothing has changed.');
  load(await api.patch('', patch));
  say(`Saved. The request was:\n${JSON.stringify(patch, null, 2)}`);
}

function onError(error) {
  if (error.status !== 422) return say(error.message);
  const rest = showErrors(form, error.data);
  say(['The server refused the order.', ...rest.map(({ message }) => message)].join('\n'));
}

document.getElementById('add').addEventListener('click', () => {
  setLineCount(lines.children.length + 1);
  lines.lastElementChild.querySelector('input').focus();
});
document
  .getElementById('remove')
  .addEventListener('click', () => setLineCount(Math.max(lines.children.length - 1, 1)));
form.addEventListener('input', () => say('Edited.'));
handleSubmit(form, save, { typed: true, schema, onError });
load(await api.get());
say('Loaded.');
