import { listOf, type Entry } from '../../data/values.ts';
import { looseEntry, type Reading } from '../controls/field.ts';
import { invoke, windowOf } from '../dom.ts';
import { entriesOf, fillFormData } from './entries.ts';

/** Forms whose listeners are running. A listener may call `serialize` itself. */
const firing = new WeakSet<HTMLFormElement>();

/** What gives each of our events its data. */
const sources = new WeakMap<Event, () => FormData>();

/** All events share this, as V8 keeps the first getter of a kind of object for good, and so its form. */
function getFormData(this: Event): FormData {
  return sources.get(this)!();
}

/**
 * Carries the listeners' changes back to the fields. `FormData` can only delete, replace in place
 * and append, so what is left of the old entries is still in order, and new ones follow.
 */
function reconcile(fields: Reading[], before: Entry[], after: Entry[]): Reading[] {
  let was = 0;
  let now = 0;
  for (const field of fields) {
    const values = listOf(field.value);
    const kept = values.flatMap((value) => {
      const [name, text] = before[was++]!;
      if (after[now]?.[0] !== name) return [];
      const [, current] = after[now++]!;
      return [current === text ? value : current];
    });
    if (values.length && !kept.length) field.inert = true;
    field.value = Array.isArray(field.value) ? kept : kept[0];
  }
  const added = after.slice(now).map(looseEntry);
  // A listener that sends a name in place of a silent control speaks for it.
  const names = new Set(added.map(({ name }) => name));
  for (const field of fields) field.inert ||= field.value === undefined && names.has(field.name);
  return [...fields, ...added];
}

/**
 * Fires `formdata`, and gives the fields as its listeners leave them. They are read when a listener
 * first asks for the data; if none does, this is free, and gives `undefined`.
 */
export function applyListeners(
  form: HTMLFormElement,
  read: () => Reading[],
): Reading[] | undefined {
  const view = windowOf(form);
  const current = view.event;
  if (firing.has(form) || (current?.type === 'formdata' && current.target === form)) return;
  const formData = new view.FormData();
  const event = new (view.FormDataEvent ?? view.Event)('formdata', { bubbles: true, formData });
  let fields: Reading[];
  let before: Entry[] | undefined;
  sources.set(event, () => {
    before ??= [...fillFormData(formData, entriesOf((fields = read())))];
    return formData;
  });
  Object.defineProperty(event, 'formData', { get: getFormData });
  firing.add(form);
  try {
    invoke(form, 'dispatchEvent', event);
  } finally {
    firing.delete(form);
  }
  return before && reconcile(fields!, before, [...formData]);
}
