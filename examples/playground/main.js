import { deserialize, serialize } from 'formwire';
import { openFrame } from './frame.js';
import { SAMPLE_HTML, SAMPLE_JSON } from './sample.js';

const byId = (id) => document.getElementById(id);
const writeForm = byId('write');
const frame = await openFrame(byId('frame'), update);

function readOptions() {
  const options = serialize(byId('read-options'), { format: 'object', booleans: true });
  return { ...options, notation: options.notation || 'bracket' };
}

const describe = (value) =>
  value?.lastModified === undefined ? value : `File "${value.name}", ${value.size} bytes`;
const toJson = (data) => JSON.stringify(data, (_, value) => describe(value), 2);

/** Shows what `produce` gives, or its error in the same place. */
function show(id, produce) {
  const output = byId(id);
  let text;
  try {
    text = produce();
    output.className = '';
  } catch (error) {
    text = `${error.code ?? error.name}: ${error.message}`;
    output.className = 'error';
  }
  if (output.textContent !== text) output.textContent = text;
}

function update(submitter) {
  const read = (format) => serialize(frame.root(), { ...readOptions(), format, submitter });
  show('object', () => toJson(read('object')));
  show('text', () => read('urlencoded'));
  show('formdata', () =>
    Array.from(read('formdata'), ([name, value]) => `${name} = ${describe(value)}`).join('\n'),
  );
}

function writeBack() {
  const { json, missing } = serialize(writeForm, { format: 'object' });
  const { changed, unplaced, rejected, altered } = deserialize(frame.root(), JSON.parse(json), {
    ...readOptions(),
    missing,
  });
  const list = (title, items) => [`${title}: ${items.length}`, ...items].join('\n  ');
  return [
    list(
      'changed',
      changed.map(({ name }) => name),
    ),
    list('unplaced', unplaced),
    list(
      'rejected',
      rejected.map(({ name, reason }) => `${name}: ${reason}`),
    ),
    list(
      'altered',
      altered.map(({ name, actual }) => `${name}: now ${JSON.stringify(actual)}`),
    ),
  ].join('\n');
}

function render() {
  frame.show(byId('html').value);
  update();
}

byId('html').addEventListener('input', render);
byId('read-options').addEventListener('input', () => update());
byId('copy').addEventListener('click', () =>
  show('report', () => {
    const data = serialize(frame.root(), {
      ...readOptions(),
      format: 'object',
      ignoredTypes: ['[type=file]'],
    });
    deserialize(writeForm, { json: toJson(data) });
    return 'Copied. Edit the JSON, then write it back.';
  }),
);
writeForm.addEventListener('submit', (event) => {
  event.preventDefault();
  show('report', writeBack);
  update();
});

byId('html').value = SAMPLE_HTML;
deserialize(writeForm, { json: SAMPLE_JSON });
render();
