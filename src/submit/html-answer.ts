// Reading a page that a server answers with. It is someone else's input: it is parsed into a
// document that runs and loads nothing, and only text is taken from that.
import { FormwireError } from '../errors.ts';
import { descendants, invoke, isRequestToken, windowOf, type FormState } from '../form/surface.ts';
import { actionOf } from './prepare.ts';

export interface HtmlAnswer {
  /** The texts in the slots of the same form, under the slots' names. */
  errors: { name: string; message: string }[];
  /** It is another page, with a password input, so the visitor may have been signed out. */
  asksForPassword: boolean;
}

interface Policy {
  createHTML: (html: string) => string;
}

let policy: Policy | undefined;

function parse(view: typeof globalThis, html: string): Document {
  const { trustedTypes } = view as {
    trustedTypes?: { createPolicy(name: string, rules: Policy): Policy };
  };
  try {
    // What it passes goes nowhere but to the parser below.
    policy ??= trustedTypes?.createPolicy('formwire', { createHTML: String });
  } catch {
    // The page may limit its policies, and yet take plain text.
  }
  try {
    return new view.DOMParser().parseFromString(policy?.createHTML(html) ?? html, 'text/html');
  } catch (cause) {
    const message =
      "The answer is HTML, which the page's Content Security Policy forbids to parse. Add formwire to its trusted-types, or answer with JSON.";
    throw new FormwireError('unsupported-type', message, { cause });
  }
}

const attributeOf = (element: Element, name: string): string =>
  invoke(element, 'getAttribute', name) ?? '';

/** The names that a visitor fills in, less the keys of rows. */
const namesIn = (form: Element): string[] =>
  descendants(form, ':is(input,select,textarea)[name]:not([type=hidden],[type=submit])').map(
    (control) => attributeOf(control, 'name').replace(/\d+/g, ''),
  );

/** The answer's version of a form: by its id, or else by its fields and where it is sent. */
function sameForm(form: HTMLFormElement, page: Document, url: string): Element | undefined {
  const [id, names] = [attributeOf(form, 'id'), new Set(namesIn(form))];
  const { pathname } = actionOf(form);
  const likeness = (other: Element): number => {
    const own = new Set(namesIn(other));
    const shared = [...own].filter((name) => names.has(name)).length;
    const action = attributeOf(other, 'action');
    const goesToSame = action
      ? action === attributeOf(form, 'action')
      : url.split('?')[0]!.endsWith(pathname);
    const hasSameFields = shared > 0 && shared === own.size && shared === names.size;
    const otherId = attributeOf(other, 'id');
    return id && otherId
      ? +(id === otherId) * 4 || +(goesToSame && hasSameFields)
      : +(goesToSame && shared >= own.size / 2) * 2 + +hasSameFields;
  };
  const [best] = descendants(page, 'form').sort((a, b) => likeness(b) - likeness(a));
  return best && likeness(best) ? best : undefined;
}

/** Each item of a list is a line. */
function textIn(slot: Element): string {
  for (const each of descendants(slot, 'script,style,noscript')) each.remove();
  for (const each of descendants(slot, 'li,p,div,br')) each.after('\0');
  const lines = slot.textContent.split('\0').map((line) => line.replace(/\s+/g, ' ').trim());
  return lines.filter(Boolean).join('\n');
}

function errorsIn(form: Element): HtmlAnswer['errors'] {
  const counts = new Map<string, number>();
  const errors = descendants(form, '[data-error-for]').flatMap((slot) => {
    const name = attributeOf(slot, 'data-error-for');
    const count = counts.get(name) ?? 0;
    counts.set(name, count + 1);
    const message = !slot.hasAttribute('hidden') && textIn(slot);
    return message ? { name: name.replace('[][', `[${count}][`), message } : [];
  });
  // A view with no slots may still mark its controls.
  const marked = errors.length ? [] : descendants(form, '[name][aria-invalid=true]');
  return [
    ...errors,
    ...marked.map((each) => ({ name: attributeOf(each, 'name'), message: 'Invalid value' })),
  ];
}

function takeTokens({ form, derived }: FormState, theirs: Element): void {
  const tokensIn = (each: Element): HTMLInputElement[] =>
    (descendants(each, 'input[type=hidden]') as HTMLInputElement[]).filter(({ name }) =>
      isRequestToken(name),
    );
  const fresh = new Map(tokensIn(theirs).map(({ name, value }) => [name, value]));
  for (const input of tokensIn(form)) {
    if (!fresh.get(input.name) || input.closest('[data-row]')) continue;
    derived.add(input);
    input.value = fresh.get(input.name)!;
  }
}

/** Reads the page from `url`, and takes over the fresh request token of the same form in it. */
export function readHtmlAnswer(state: FormState, html: string, url: string): HtmlAnswer {
  if (!/data-error-for|aria-invalid|password/i.test(html))
    return { errors: [], asksForPassword: false };
  const page = parse(windowOf(state.form), html);
  const theirs = sameForm(state.form, page, url);
  if (theirs) takeTokens(state, theirs);
  return {
    errors: theirs ? errorsIn(theirs) : [],
    asksForPassword: !theirs && descendants(page, 'input[type=password]').length > 0,
  };
}
