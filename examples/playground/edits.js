// Keeps what was entered in the forms while their HTML is edited. The other fields follow the HTML.
import { deserialize, serialize } from 'formwire';

/** For each form's position, the entries of each name that was edited. */
const edits = [];

const named = ({ controls }, name) => controls.filter((control) => control.name === name);

export function keepEdit(form, at, name) {
  edits[at] ??= new Map();
  edits[at].set(name, serialize(named(form, name), { format: 'entries' }));
}

export function restoreEdits(form, at) {
  for (const [name, entries] of edits[at] ?? []) {
    deserialize(named(form, name), entries, { missing: 'clear' });
  }
}

export function forgetEdits(at) {
  edits[at]?.clear();
}
