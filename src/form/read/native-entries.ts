import { toWireText } from '../../data/url-encoding.ts';
import { listOf, type Entry } from '../../data/values.ts';
import { builtIn, isFormAssociated, ownerOf, treeOf, windowOf, type Control } from '../dom.ts';
import { readControl, readDirection } from './readers.ts';
import { isCheckable, walk, type ControlField } from '../walk.ts';

/** Whether a control submits something that script cannot see. */
export function isOpaque({ control, type, custom }: ControlField): boolean {
  if (custom) return isFormAssociated(control);
  if (type === 'textarea') return control.getAttribute('wrap')?.toLowerCase() === 'hard';
  // With no value, a submit input sends its label, which is in the browser's language.
  if (type === 'submit') return control.localName === 'input' && !control.hasAttribute('value');
  return type === 'image';
}

/** The names that a control's entries have: an image button sends two coordinates. */
export function entryNames({ name, type }: ControlField): string[] {
  const prefix = name && `${name}.`;
  return type === 'image' ? [`${prefix}x`, `${prefix}y`] : [name];
}

/** The platform's entry list, without the page's listeners: they get their one event later. */
function quietEntries(form: HTMLFormElement, submitter?: HTMLElement): Entry[] {
  const tree = treeOf(form);
  const view = windowOf(form);
  const top: EventTarget = builtIn(tree, 'defaultView') ?? tree;
  const stop = (event: Event): void => event.stopImmediatePropagation();
  builtIn(top, 'addEventListener').call(top, 'formdata', stop, true);
  try {
    return [...new view.FormData(form, submitter)];
  } finally {
    builtIn(top, 'removeEventListener').call(top, 'formdata', stop, true);
  }
}

/** Which of some custom elements sent an entry, going by their names and what else they show. */
function likeliestSender(fields: ControlField[], [name, value]: Entry): number {
  const isNamed = (field: ControlField): boolean =>
    field.name === name && field.control.checked !== false;
  const withValue = fields.findIndex(
    (field) =>
      isNamed(field) && `${field.control.value ?? (value as string)}` === `${value as string}`,
  );
  return withValue < 0 ? fields.findIndex(isNamed) : withValue;
}

/**
 * The entries of each opaque control of a form. The platform gives one flat list, so this lines it
 * up with the built-in controls; what lies between those comes from the custom elements there.
 */
function nativeEntries(form: HTMLFormElement, submitter?: HTMLElement): Map<Element, Entry[]> {
  const entries = quietEntries(form, submitter);

  const found = new Map<Element, Entry[]>();
  let waiting: ControlField[] = [];
  let latest: ControlField | undefined;
  let at = 0;

  function giveToCustomElements(end: number): void {
    if (waiting.length) latest = undefined;
    for (; at < end; at++) {
      const [name] = entries[at]!;
      const own = likeliestSender(waiting, entries[at]!);
      if (own >= 0) latest = waiting.splice(0, own + 1).pop();

      // An element whose form value is a FormData sends any names, any number of times.
      else if (latest?.name !== name) latest = waiting[0] ?? latest;
      if (latest) found.get(latest.control)!.push(entries[at]!);
    }
    latest = waiting.pop() ?? latest;
    waiting = [];
  }

  /** Moves past the next entry with this name and, if it is known, this value. */
  function pass(name: string, value?: unknown): Entry | undefined {
    for (let next = at; next < entries.length; next++) {
      const entry = entries[next]!;
      if (toWireText(entry[0]) !== toWireText(name)) continue;
      if (
        value !== undefined &&
        (typeof entry[1] !== typeof value || toWireText(entry[1]) !== toWireText(value as Entry[1]))
      ) {
        continue;
      }
      giveToCustomElements(next);
      return entries[at++];
    }
  }

  for (const field of walk(form, { disabled: true }, [], submitter)) {
    const { control } = field;
    // The engine's view, not the standard's, is what lines up with its entries.
    if (control.matches(':disabled')) continue;
    if (field.custom) {
      found.set(control, []);
      waiting.push(field);
      continue;
    }
    if (isOpaque(field)) {
      const own = entryNames(field).map((name) => pass(name));
      // An older browser knows no submitter, and then what script can see has to do.
      if (own[0]) found.set(control, own as Entry[]);
    } else if (!isCheckable(field) || control.checked) {
      for (const value of listOf(readControl(field))) pass(field.name, value);
    }
    const direction = readDirection(field);
    if (direction) pass(...direction);
  }
  giveToCustomElements(entries.length);
  return found;
}

/** Makes a function that gives an opaque control's entries. It asks the browser once a form. */
export function nativeReader(submitter?: HTMLElement): (control: Control) => Entry[] | undefined {
  const byForm = new Map<HTMLFormElement, Map<Element, Entry[]>>();
  return (control) => {
    const form = ownerOf(control);
    if (!form) return;
    const ownSubmitter = (submitter as Control | undefined)?.form === form ? submitter : undefined;
    if (!byForm.has(form)) byForm.set(form, nativeEntries(form, ownSubmitter));
    return byForm.get(form)!.get(control);
  };
}
