import { deserialize, serialize } from 'formwire';
import { forgetEdits, keepEdit, restoreEdits } from './edits.js';
import { formsIn } from './forms.js';
import { openFrame } from './frame.js';
import { listEntries, listReport, show, toJson } from './output.js';
import { SAMPLE_HTML, SAMPLE_JSON } from './sample.js';

const byId = (id) => document.getElementById(id);
const choice = byId('choice');
const writeForm = byId('write');
const frame = await openFrame(byId('frame'));
let forms = [];

const chosen = () => forms[choice.selectedIndex];
const positionOf = (form) => forms.findIndex(({ root }) => root === form);

function readOptions() {
  const options = serialize(byId('read-options'), { format: 'object', booleans: true });
  return { ...options, notation: options.notation || 'bracket' };
}

const read = (options) => serialize(chosen().root, { ...readOptions(), ...options });

function update(submitter) {
  show(byId('object'), () => toJson(read({ format: 'object', submitter })));
  show(byId('text'), () => read({ format: 'urlencoded', submitter }));
  show(byId('formdata'), () => listEntries(read({ format: 'formdata', submitter })));
}

function choose(at) {
  choice.selectedIndex = at;
  frame.scrollTo(chosen().start);
  update();
}

function render() {
  const at = choice.selectedIndex;
  frame.show(byId('html').value);
  forms = formsIn(frame.body);
  forms.forEach(restoreEdits);
  choice.replaceChildren(...forms.map(({ title }) => new Option(title)));
  choice.parentElement.hidden = forms.length === 1;
  choose(forms[at] ? at : 0);
}

function writeBack() {
  const { json, missing } = serialize(writeForm, { format: 'object' });
  const options = { ...readOptions(), missing, events: true };
  return listReport(deserialize(chosen().root, JSON.parse(json), options));
}

function copyCurrent() {
  const data = read({ format: 'object', ignoredTypes: ['file'] });
  deserialize(writeForm, { json: toJson(data) });
  return 'Copied. Edit the JSON, then write it back.';
}

frame.body.addEventListener('input', ({ target }) => {
  const at = forms.findIndex(({ controls }) => controls.includes(target));
  if (at < 0) return;
  keepEdit(forms[at], at, target.name);
  choice.selectedIndex = at;
  update();
});
frame.body.addEventListener('submit', (event) => {
  event.preventDefault();
  choice.selectedIndex = positionOf(event.target);
  update(event.submitter);
});
frame.body.addEventListener('reset', ({ target }) => {
  forgetEdits(positionOf(target));
  // The controls are reset after this event.
  setTimeout(update);
});

byId('html').addEventListener('input', render);
choice.addEventListener('change', () => choose(choice.selectedIndex));
byId('read-options').addEventListener('input', () => update());
byId('copy').addEventListener('click', () => show(byId('report'), copyCurrent));
writeForm.addEventListener('submit', (event) => {
  event.preventDefault();
  show(byId('report'), writeBack);
  update();
});

byId('html').value ||= SAMPLE_HTML;
deserialize(writeForm, { json: SAMPLE_JSON });
render();
