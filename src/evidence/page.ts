// What a page shows of the form that it answers.
import { append } from '../data/append.ts';
import { descendants } from '../form/surface.ts';
import { hasErrors, marksIn } from './marks.ts';
import type { Shown } from './outcome.ts';
import { formsLike, withoutKeys, type Likeness } from './same-form.ts';

export interface Sent {
  likeness: Likeness;
  /** Names and texts that a server which renders the submit again would have. */
  values: [name: string, value: unknown][];
  errorSelector: string;
}

export interface AnswerPage {
  shown: Shown;
  /** Its version of the form, and the matches of `errorSelector` for that. */
  form?: Element;
  marks: Element[];
}

/** A server may trim a text, and number the rows anew. */
const plain = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** What a form would send. */
function valuesIn(controls: Element[]): [string, string][] {
  return (controls as HTMLInputElement[]).flatMap((control): [string, string][] => {
    const { name, type, value, checked, localName } = control;
    if (localName !== 'select') {
      return /checkbox|radio/.test(type) && !checked ? [] : [[name, value]];
    }
    const options = descendants(control, 'option') as HTMLOptionElement[];
    return options.flatMap((option): [string, string][] =>
      option.selected ? [[name, option.value]] : [],
    );
  });
}

const textsOf = ({ values }: Sent): [string, string][] =>
  values.filter(
    (entry): entry is [string, string] => typeof entry[1] === 'string' && !!plain(entry[1]),
  );

/** Whether a form has each text that was sent. A preview has them in hidden inputs. */
function holds(form: Element, sent: Sent): boolean {
  const own = new Map<string, string[]>();
  for (const [name, value] of valuesIn(descendants(form, ':is(input,select,textarea)[name]'))) {
    append(own, withoutKeys(name), plain(value));
  }
  return textsOf(sent).every(([name, text]) => own.get(withoutKeys(name))?.includes(plain(text)));
}

/** `live` is the page that has sent the form, where that is not `page` itself. */
export function readPage(page: Document, url: string, sent: Sent, live?: Document): AnswerPage {
  const alike = formsLike(sent.likeness, page, url);
  // Of forms that are alike, the one with errors is the one that was sent.
  for (const root of [undefined, page]) {
    for (const form of alike) {
      const marksUnder = (node: Node): Element[] => marksIn(node, form, sent.errorSelector, live);
      if (hasErrors(form, marksUnder(root ?? form))) {
        return { shown: 'errors', form, marks: marksUnder(page) };
      }
    }
  }
  const echo = sent.values.length ? alike.find((form) => holds(form, sent)) : undefined;
  const form = echo ?? alike[0];
  if (form) return { shown: echo ? 'sent values' : 'form', form, marks: [] };
  if (descendants(page, 'input[type=password]').length) return { shown: 'password', marks: [] };
  const isPreview =
    textsOf(sent).length && descendants(page, 'form').some((each) => holds(each, sent));
  return { shown: isPreview ? 'sent values' : 'other', marks: [] };
}
