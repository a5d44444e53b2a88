import { fill } from 'formwire';
import { editRows } from 'formwire/rows';
import { persist, track } from 'formwire/state';
import { enhance } from 'formwire/submit';

const form = document.forms.invoice;
const rows = editRows(form);
const load = async (response) => fill(form, await response.json(), { rows: rows.resize });
const showStatus = (dirty) => (form.elements.status.value = dirty ? 'Unsaved changes' : 'Saved');

await load(await fetch(form.action));
const tracker = track(form, { warn: true, onChange: showStatus });
const draft = persist(form);
showStatus(false);
form.elements.discard.onclick = tracker.revert;

async function onSuccess(response) {
  await load(response);
  tracker.commit();
  draft.clear();
}
enhance(form, { json: true, typed: true, validateOn: 'blur', onSuccess });
