// The messages in a form that a server has rendered again, each under its field's name. Only text is taken.
import { controlsOf, listSplitFrom } from '../../evidence/marks.ts';
import { attributeOf, fieldsIn, withoutKeys } from '../../evidence/same-form.ts';
import {
  builtIn,
  byTreeOrder,
  descendants,
  invoke,
  type FieldError,
  type FormState,
} from '../../form/surface.ts';

/** A mark that is about the whole form, wherever it stands. */
const SUMMARY =
  '.nonfield,.nonform,#error_explanation,.validation-summary-errors,.alert-danger>ul,.alert-danger.d-block';

/** Each item of a list is a line. */
function textIn(slot: Element): string {
  slot.append(listSplitFrom(slot) ?? '');
  for (const each of descendants(slot, 'script,style,noscript')) each.remove();
  for (const each of descendants(slot, 'li,p,div,br')) {
    each.before('\0');
    each.after('\0');
  }
  const lines = slot.textContent.split('\0').map((line) => line.replace(/\s+/g, ' ').trim());
  return lines.filter(Boolean).join('\n');
}

function inSlots(form: Element): FieldError[] {
  const slots = descendants(form, '[data-error-for]');
  return slots.flatMap((slot) => {
    const message = !slot.hasAttribute('hidden') && textIn(slot);
    if (!message) return [];
    // Slots that share a name are told apart by their order.
    const name = attributeOf(slot, 'data-error-for');
    const twins = slots.filter((each) => attributeOf(each, 'data-error-for') === name);
    const index = twins.length > 1 || name.includes('[][') ? twins.indexOf(slot) : '';
    return { name: name.replace('[]', `[${index}]`), message };
  });
}

/** The name of the field that a message is about: by an attribute, or else by where it stands. */
function nameFor(mark: Element, form: Element): string {
  if (mark.matches(SUMMARY) || !invoke(form, 'contains', mark)) return '';
  const described = fieldsIn(form).find((field) =>
    ['aria-describedby', 'aria-errormessage'].some(
      (name) => mark.id && attributeOf(field, name).split(' ').includes(mark.id),
    ),
  );
  const given = mark.getAttribute('data-valmsg-for') ?? described?.name;
  if (given) return given;
  let around = mark;
  while (around !== form && !fieldsIn(around).length) around = around.parentElement!;
  const before = fieldsIn(around).filter((field) => byTreeOrder(field, mark) < 0);
  const [last, next] = [before[before.length - 1], fieldsIn(around)[before.length]];
  // A list stands before its control, and a line of text after it.
  return (mark.matches('ul') ? (next ?? last) : (last ?? next))?.name ?? '';
}

/** Rails and Laravel list the messages at the top, and each has its field's label in it. */
function nameIn(message: string, marked: HTMLInputElement[]): string {
  const isNamed = ({ id, ownerDocument }: HTMLInputElement): boolean =>
    descendants(ownerDocument, 'label').some((label) => {
      const text = label.textContent.trim().toLowerCase();
      const starts = [`${text} `, `the ${text} `].some((each) =>
        message.toLowerCase().startsWith(each),
      );
      return id && attributeOf(label, 'for') === id && starts;
    });
  const [only, other] = marked.filter(isNamed);
  return only && !other ? only.name : '';
}

/** A view with no slots has its framework's marks, or marks its controls. */
function inMarks(form: Element, marks: Element[]): FieldError[] {
  const marked = [
    ...new Set([...descendants(form, '[name][aria-invalid=true]'), ...marks.flatMap(controlsOf)]),
  ] as HTMLInputElement[];
  // A control may point to its message, whatever class that has.
  const pointed = marked.flatMap((field) =>
    `${attributeOf(field, 'aria-errormessage')} ${attributeOf(field, 'aria-describedby')}`
      .split(' ')
      .flatMap(
        (id) => (/error/i.test(id) && builtIn(form, 'ownerDocument').getElementById(id)) || [],
      ),
  );
  // Rails marks a field's label too.
  const texts = [...new Set([...marks, ...pointed])].filter(
    (mark) => !controlsOf(mark).length && !mark.matches('label') && !mark.querySelector('label'),
  );
  const errors = texts
    .filter((mark) => !texts.some((other) => other !== mark && other.contains(mark)))
    .flatMap((mark) => {
      const [name, items] = [nameFor(mark, form), descendants(mark, 'li')];
      const messages = (!name && items.length ? items : [mark]).map(textIn).filter(Boolean);
      return messages.map((message) => ({ name: name || nameIn(message, marked), message }));
    });
  const silent = marked.filter((field) => !errors.some(({ name }) => name === field.name));
  const names = errors.length || silent.length ? silent.map(({ name }) => name) : [''];
  return [...errors, ...names.map((name) => ({ name, message: 'Invalid value' }))];
}

/** A server may number the rows anew, as Rails does. A row's field is then known by its value. */
export function errorsInPage({ save }: FormState, theirs: Element, marks: Element[]): FieldError[] {
  const slotted = inSlots(theirs);
  const sent = new Set(save?.sent.values());
  const values = new Map(fieldsIn(theirs).map(({ name, value }) => [name, value]));
  const found = new Map<string, string>();
  return (slotted.length ? slotted : inMarks(theirs, marks)).map(({ name, message }) => {
    const alike = [...sent].filter(
      ([own, value]) => own && value === values.get(name) && withoutKeys(own) === withoutKeys(name),
    );
    const match = alike.find(([own]) => own === name) ?? alike[0];
    if (!found.has(name)) {
      found.set(name, match?.[0] ?? name);
      sent.delete(match!);
    }
    return { name: found.get(name)!, message };
  });
}
