// The forms in the pasted HTML.
import { all, attributeOf, CONTROLS } from './dom.js';

function titleOf(form, at) {
  const name = ['id', 'name', 'action'].map((each) => attributeOf(form, each)).find(Boolean);
  return name ? `Form ${at + 1}: ${name}` : `Form ${at + 1}`;
}

/** Each has a `root` for formwire, and the element that is its `start`. */
export function formsIn(body) {
  const controls = all(body, CONTROLS);
  const forms = all(body, 'form').map((form, at) => ({
    title: titleOf(form, at),
    root: form,
    start: form,
    controls: controls.filter((control) => control.form === form),
  }));
  const loose = controls.filter((control) => !control.form);
  if (forms.length && !loose.some(({ name }) => name)) return forms;
  const rest = { title: 'Controls with no form', root: loose, start: loose[0] ?? body };
  return [...forms, { ...rest, controls: loose }];
}
