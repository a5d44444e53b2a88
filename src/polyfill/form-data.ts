import { checkSubmitter } from '../form/walk/submitter.ts';
import { lastClicked, positionOf } from './last-click.ts';

type Button = HTMLInputElement;

/** Adds the submitter's entries to what `construct` builds without them. */
type Placement = (
  construct: () => FormData,
  entries: [string, string][],
  submitter: Button,
) => FormData;

function entriesOf(submitter: Button): [string, string][] {
  const { name, type, value } = submitter;

  if (type !== 'image') return name ? [[name, value]] : [];
  const click = positionOf(submitter);
  return (['x', 'y'] as const).map((axis) => [(name && `${name}.`) + axis, `${click[axis] ?? 0}`]);
}

/** Hidden inputs stand beside the submitter for as long as the form is read. */
const inTreeOrder: Placement = (construct, entries, submitter) => {
  const inputs = entries.map(([name, value]) =>
    Object.assign(submitter.ownerDocument.createElement('input'), { type: 'hidden', name, value }),
  );
  try {
    for (const input of inputs) {
      const owner = submitter.getAttribute('form');
      if (owner) input.setAttribute('form', owner);
      submitter.before(input);
      // The parser can give a button in a table an owner that is not its ancestor.
      if (!input.form) Element.prototype.append.call(submitter.form, input);
    }
    return construct();
  } finally {
    inputs.forEach((input) => input.remove());
  }
};

const atTheEnd: Placement = (construct, entries) => {
  const formData = construct();
  for (const entry of entries) formData.append(...entry);
  return formData;
};

/** A proxy keeps the platform's prototype, so the platform's own instances pass `instanceof`. */
function withSubmitter(place: Placement): typeof globalThis.FormData {
  return new Proxy(globalThis.FormData ?? Object, {
    construct(Native, [form, submitter]: [HTMLFormElement?, Button?], Class) {
      const construct = (): FormData => Reflect.construct(Native, [form], Class) as FormData;
      // With no form, or with something else in its place, the platform has the answer.
      if (!form?.submit) return construct();
      if (submitter != null) checkSubmitter(submitter, (button) => button.form === form);
      const entries = submitter && !submitter.matches(':disabled') ? entriesOf(submitter) : [];
      // Old Safari adds the active button itself, unless that is disabled.
      const active = [submitter, lastClicked].filter(
        (button) => button?.form === form && !button.disabled,
      ) as Button[];
      const enable = (): void => active.splice(0).forEach((button) => (button.disabled = false));
      try {
        active.forEach((button) => (button.disabled = true));
        // A listener should find the buttons as they were, and may disable them itself.
        addEventListener('formdata', enable, true);
        return place(construct, entries, submitter!);
      } finally {
        removeEventListener('formdata', enable, true);
        enable();
      }
    },
  });
}

/**
 * `FormData` with the submitter's entries in tree order.
 *
 * @throws `TypeError` if the submitter is not a submit button, `NotFoundError` if another form's.
 * @example
 * new FormData(form, event.submitter);
 */
export const FormData = /* @__PURE__ */ withSubmitter(inTreeOrder);

/**
 * `FormData` with the submitter's entries at the end. It adds no elements to the page.
 *
 * @throws `TypeError` if the submitter is not a submit button, `NotFoundError` if another form's.
 * @example
 * new FormDataLite(form, event.submitter);
 */
export const FormDataLite = /* @__PURE__ */ withSubmitter(atTheEnd);

/** An instance of either class. */
export type FormData = globalThis.FormData;
