// Reading a page that a server answers with. It is someone else's input: it is parsed into a
// document that runs and loads nothing, and only text is taken from that.
import { FormwireError } from '../errors.ts';
import {
  actionOf,
  descendants,
  invoke,
  isRequestToken,
  windowOf,
  type FormState,
} from '../form/surface.ts';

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

/** A name less the keys of its rows. */
const withoutKeys = (name: string | null): string | undefined =>
  name?.replace(/([[.-])\d+(?=[\].-])/g, '$1');

const controlsIn = (form: Element): HTMLInputElement[] =>
  descendants(
    form,
    ':is(input,select,textarea)[name]:not([type=hidden],[type=submit])',
  ) as HTMLInputElement[];

/** The names that a visitor fills in, less the keys of rows. */
const namesIn = (form: Element): Set<unknown> =>
  new Set(controlsIn(form).map(({ name }) => withoutKeys(name)));

/** The answer's version of a form: by its id, or else by its fields and where it is sent. */
function sameForm(form: HTMLFormElement, page: Document, url: string): Element | undefined {
  const [id, names] = [attributeOf(form, 'id'), namesIn(form)];
  const { pathname } = actionOf(form);
  const likeness = (other: Element): number => {
    const own = namesIn(other);
    const shared = [...own].filter((name) => names.has(name)).length;
    const action = attributeOf(other, 'action');
    const goesToSame = action
      ? action === attributeOf(form, 'action')
      : url.split('?')[0]!.endsWith(pathname);
    const hasSameFields = shared > 0 && shared === own.size && shared === names.size;
    const hasLikeFields = shared >= own.size / 2 && (shared > 0 || !names.size);
    const otherId = attributeOf(other, 'id');
    return id && otherId
      ? +(id === otherId) * 4 || +(goesToSame && hasSameFields)
      : +(goesToSame && hasLikeFields) * 2 + +hasSameFields;
  };
  // Of forms that are alike, the one with errors is the one that was sent.
  const [best] = descendants(page, 'form')
    .map((other) => ({ other, rank: likeness(other) }))
    .filter(({ rank }) => rank)
    .sort((a, b) => b.rank - a.rank || errorsIn(b.other).length - errorsIn(a.other).length);
  return best?.other;
}

/** Each item of a list is a line. */
function textIn(slot: Element): string {
  // A parser ends a paragraph at a list in it, such as Django's, and makes its end tag another one.
  const next = slot.nextElementSibling;
  const isSplit = slot.matches('p') && next?.nextElementSibling?.outerHTML === '<p></p>';
  if (isSplit && next.matches('ul')) slot.append(next);
  for (const each of descendants(slot, 'script,style,noscript')) each.remove();
  for (const each of descendants(slot, 'li,p,div,br')) {
    each.before('\0');
    each.after('\0');
  }
  const lines = slot.textContent.split('\0').map((line) => line.replace(/\s+/g, ' ').trim());
  return lines.filter(Boolean).join('\n');
}

function errorsIn(form: Element): HtmlAnswer['errors'] {
  const slots = descendants(form, '[data-error-for]');
  const errors = slots.flatMap((slot) => {
    const message = !slot.hasAttribute('hidden') && textIn(slot);
    if (!message) return [];
    // Slots that share a name are told apart by their order.
    const name = attributeOf(slot, 'data-error-for');
    const twins = slots.filter((each) => attributeOf(each, 'data-error-for') === name);
    const index = twins.length > 1 || name.includes('[][') ? twins.indexOf(slot) : '';
    return { name: name.replace('[]', `[${index}]`), message };
  });
  // A view with no slots may still mark its controls.
  const marked = errors.length ? [] : descendants(form, '[name][aria-invalid=true]');
  return [
    ...errors,
    ...marked.map((each) => ({ name: attributeOf(each, 'name'), message: 'Invalid value' })),
  ];
}

/** A server may number the rows anew, as Rails does. A row's field is then known by its value. */
function underSentNames(
  { save }: FormState,
  theirs: Element,
  errors: HtmlAnswer['errors'],
): HtmlAnswer['errors'] {
  const sent = new Set(save?.sent.values());
  const values = new Map(controlsIn(theirs).map(({ name, value }) => [name, value]));
  return errors.map(({ name, message }) => {
    const alike = [...sent].filter(
      ([own, value]) => value === values.get(name) && withoutKeys(own) === withoutKeys(name),
    );
    const match = alike.find(([own]) => own === name) ?? alike[0];
    sent.delete(match!);
    return { name: match?.[0] ?? name, message };
  });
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
  if (!/data-error-for|aria-invalid|password/i.test(html)) {
    return { errors: [], asksForPassword: false };
  }
  const page = parse(windowOf(state.form), html);
  const theirs = sameForm(state.form, page, url);
  if (theirs) takeTokens(state, theirs);
  return {
    errors: theirs ? underSentNames(state, theirs, errorsIn(theirs)) : [],
    asksForPassword: !theirs && descendants(page, 'input[type=password]').length > 0,
  };
}
