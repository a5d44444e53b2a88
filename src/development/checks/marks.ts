// Marks that are misspelt, misplaced, or have a value that does not exist.
import { descendants, invoke, listNameOf } from '../../form/surface.ts';
import {
  FORMWIRE_WORDS,
  MARKS,
  namesIn,
  PERSIST_VALUES,
  VALUE_TYPES,
  type MarkUse,
} from './known-names.ts';
import { attributeOf, elementsOf, isBare, matches, type Located } from './markup.ts';
import { fixAmong, nearest } from './spelling.ts';
import { warn } from './warn.ts';

const LIST = 'fieldset[data-rows]';
const BUTTON = 'button,a,[type=button],[type=submit],[role=button]';

/** Whether an attribute is used as a mark would be. `data-row-index="3"` is not: it is a page's own. */
function looksLike(use: MarkUse, { element, isInside }: Located, value: string): boolean {
  switch (use) {
    case 'button':
      return isBare(value) ? !matches(element, 'form') : matches(element, BUTTON) && isInside(LIST);
    case 'flag':
      return isBare(value) && isInside(LIST);
    case 'row':
      return isBare(value) && isInside(LIST) && !invoke(element, 'closest', '[data-row]');
    case 'fieldset':
    case 'form':
      return matches(element, use);
    case 'any element':
      return true;
  }
}

const nearestMarks = new Map<string, string[]>();

/** The marks that are one slip of the keyboard from a name. Thousands of elements may have it. */
function marksNear(name: string): string[] {
  if (!nearestMarks.has(name)) {
    nearestMarks.set(
      name,
      Object.keys(MARKS).filter((mark) => nearest(name, [mark], 1)),
    );
  }
  return nearestMarks.get(name)!;
}

function fixForUnknown(name: string, value: string, at: Located): string | undefined {
  const meant = marksNear(name).find(
    (mark) => attributeOf(at.element, mark) === null && looksLike(MARKS[mark]!, at, value),
  );
  if (meant) return `Did you mean ${meant}?`;
  // The notice has that attribute, and a cached page may have the notice.
  if (
    name.startsWith('data-formwire-') &&
    !matches(at.element, '[role=status][data-formwire-notice]')
  ) {
    return `List what is wanted in data-formwire, from: ${namesIn(FORMWIRE_WORDS).join(', ')}.`;
  }
  if (name.startsWith('data-rows-') && looksLike('flag', at, value)) {
    const marks = Object.keys(MARKS).filter((mark) => mark.startsWith('data-rows-'));
    return `Use one of: ${marks.join(', ')}.`;
  }
}

/** What is wrong with a mark that exists, as the rest of a sentence that starts with it. */
function faultOf(mark: string, value: string, at: Located): string | undefined {
  const { element, isInside } = at;
  switch (mark) {
    case 'data-formwire': {
      if (!matches(element, 'form')) return 'works only on a form. Move it there.';
      const known = namesIn(FORMWIRE_WORDS);
      const word = isBare(value) ? '' : namesIn(value).find((each) => !known.includes(each));
      return word && `has the unknown word "${word}". ${fixAmong(word, known)}`;
    }
    case 'data-value-type':
      if (!value || namesIn(VALUE_TYPES).includes(value) || !matches(element, '[name]')) return;
      return `is no type. ${fixAmong(value, namesIn(VALUE_TYPES))}`;
    case 'data-rows':
      if (matches(element, 'fieldset')) {
        return listNameOf(element) ? '' : 'names no list. Write data-rows="NAME" on the fieldset.';
      }
      if (!descendants(element, '[data-rows-add]').length) return;
      return 'works only on a fieldset. Make this element one.';
    case 'data-rows-min':
    case 'data-rows-max':
      if (matches(element, LIST)) {
        const count = +value;
        if (count >= 0 && Math.floor(count) === count) return;
        return `is no count of rows. Write a whole number, such as ${mark}="1".`;
      }
      return isInside(LIST) ? `works only on the ${LIST}. Move it there.` : '';
  }
  if (
    mark.startsWith('data-rows-') &&
    isBare(value) &&
    !isInside(`${LIST},:not(fieldset)[data-rows]`)
  ) {
    return `works only inside a ${LIST}. Move it into its list.`;
  }
}

function checkAttributes(at: Located, isOfInterest: (name: string) => boolean): void {
  const { element } = at;
  for (const name of invoke(element, 'getAttributeNames')) {
    if (!isOfInterest(name)) continue;
    const value = attributeOf(element, name)!;
    if (name in MARKS) {
      const fault = faultOf(name, value, at);
      if (fault) warn(`${value ? `${name}="${value}"` : name} ${fault}`, element);
    } else {
      const fix = fixForUnknown(name, value, at);
      if (fix) warn(`There is no mark ${name}. ${fix}`, element);
    }
  }
}

export function checkMarks(root: unknown): void {
  for (const at of elementsOf(root)) checkAttributes(at, (name) => name.startsWith('data'));
}

/** Checks `data-formwire` alone, as the rest of a page need not be meant for formwire. */
export function checkFormwireMark(page: Document): void {
  const isOfInterest = (name: string): boolean =>
    name.startsWith('data-formwire') || marksNear(name).includes('data-formwire');
  for (const at of elementsOf(page)) checkAttributes(at, isOfInterest);
}

/** Other libraries have a `data-persist` too, so its values count only where formwire reads them. */
export function checkPersistValues(form: unknown): void {
  for (const { element } of elementsOf(form)) {
    const value = attributeOf(element, 'data-persist');
    // Leaving a field out is the safe side, so only the values for that may be in any case.
    const read = /^(on|true)$/i.test(value!) ? value : value?.toLowerCase();
    if (value === null || namesIn(PERSIST_VALUES).includes(read!)) continue;
    warn(
      `data-persist="${value}" does nothing. Write "off" to keep a field out of drafts and URLs, or "on" to keep it in.`,
      element,
    );
  }
}
