// Asking the browser for the entries that script cannot see.
import { toWireText } from '../../data/url-encoding.ts';
import { listOf, type Entry } from '../../data/values.ts';
import { entryNames } from '../controls/button.ts';
import type { Field } from '../controls/field.ts';
import { isSuccessful, onlyBrowserReads, readControl } from '../controls/read/readers.ts';
import { builtIn, invoke, ownerOf, treeOf, windowOf } from '../dom.ts';
import { walk } from '../walk/walk.ts';
import { readDirection } from './direction.ts';

/** The platform's entry list, without the page's listeners: they get their one event later. */
function quietEntries(form: HTMLFormElement, submitter?: HTMLElement): Entry[] {
  const tree = treeOf(form);
  const view = windowOf(form);
  const top: EventTarget = builtIn(tree, 'defaultView') ?? tree;
  const stop = (event: Event): void => event.stopImmediatePropagation();
  invoke(top, 'addEventListener', 'formdata', stop, true);
  try {
    return [...new view.FormData(form, submitter)];
  } finally {
    invoke(top, 'removeEventListener', 'formdata', stop, true);
  }
}

/** Which of some custom elements sent an entry, going by their names and what else they show. */
function likeliestSender(fields: Field[], [name, value]: Entry): number {
  const isNamed = (field: Field): boolean => field.name === name && isSuccessful(field);
  const hasValue = ({ control }: Field): boolean =>
    `${(control.value ?? value) as string}` === `${value as string}`;
  const withValue = fields.findIndex((field) => isNamed(field) && hasValue(field));
  return withValue < 0 ? fields.findIndex(isNamed) : withValue;
}

/**
 * The entries of each control that only the browser reads. It gives one flat list, so this lines
 * that up with the built-in controls; what lies between those comes from the custom elements there.
 */
function nativeEntries(form: HTMLFormElement, submitter?: HTMLElement): Map<Element, Entry[]> {
  const entries = quietEntries(form, submitter);

  const found = new Map<Element, Entry[]>();
  let waiting: Field[] = [];
  let latest: Field | undefined;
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

  for (const field of walk(form, { customTags: [], disabled: true }, submitter)) {
    const { control } = field;
    // The engine's view, not the standard's, is what lines up with its entries.
    if (control.matches(':disabled')) continue;
    if (field.custom) {
      found.set(control, []);
      waiting.push(field);
      continue;
    }
    if (onlyBrowserReads(field)) {
      const own = entryNames(field).map((name) => pass(name));
      // An older browser knows no submitter, and then what script can see has to do.
      if (own[0]) found.set(control, own as Entry[]);
    } else if (isSuccessful(field)) {
      for (const value of listOf(readControl(field))) pass(field.name, value);
    }
    const direction = readDirection(field);
    if (direction) pass(...direction);
  }
  giveToCustomElements(entries.length);
  return found;
}

/** Makes a function that gives a control's entries. It asks the browser once a form. */
export function nativeReader(submitter?: HTMLElement): (control: Element) => Entry[] | undefined {
  const byForm = new Map<HTMLFormElement, Map<Element, Entry[]>>();
  return (control) => {
    const form = ownerOf(control);
    if (!form) return;
    const ownSubmitter = submitter && ownerOf(submitter) === form ? submitter : undefined;
    if (!byForm.has(form)) byForm.set(form, nativeEntries(form, ownSubmitter));
    return byForm.get(form)!.get(control);
  };
}
