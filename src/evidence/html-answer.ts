// The HTML that a script has got for a submit.
import { builtIn, descendants, isRequestToken, windowOf, type FormState } from '../form/surface.ts';
import { readPage, type AnswerPage, type Sent } from './page.ts';
import { parseHtml } from './parse.ts';
import { likenessOf } from './same-form.ts';

/** The id that a form and the fragment which answers it are given, so that they match. */
const OURS = 'formwire';

/** What htmx puts elsewhere than the rest of an answer. */
const OUT_OF_BAND = '[hx-swap-oob],[data-hx-swap-oob],hx-partial';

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

/** What the visitor had filled in at the submit. No server renders a password or a file again. */
function valuesSent({ save }: FormState): Sent['values'] {
  return [...(save?.sent ?? [])].flatMap(([control, [name, value]]): Sent['values'] => {
    const isRendered =
      name &&
      control.matches('input,select,textarea') &&
      !control.matches(':disabled,[multiple]') &&
      !/hidden|password|file|submit|button|reset|image/.test((control as HTMLInputElement).type);
    return isRendered ? [[name, value]] : [];
  });
}

const isFragment = (html: string): boolean => !/<(form|html|body)[\s>]|<!doctype/i.test(html);

/** A fragment is what goes inside the form, or into its slots, which it then names by id. */
function parseFragment(form: HTMLFormElement, html: string): Document {
  const page = parseHtml(windowOf(form), `<form id=${OURS}>${html}`);
  for (const other of descendants(page, `[data-error-for]>:is(${OUT_OF_BAND})`)) {
    other.parentElement!.after(other);
  }
  for (const slot of descendants(form, '[id][data-error-for]')) {
    page
      .getElementById(slot.id)
      ?.setAttribute('data-error-for', slot.getAttribute('data-error-for')!);
  }
  return page;
}

/**
 * Reads the page from `url`, and takes over the fresh request token of the same form in it.
 *
 * @throws Where the page may not parse HTML, and this has slots or a password input.
 */
export function readHtmlAnswer(
  state: FormState,
  html: string,
  url: string,
  errorSelector: string,
): AnswerPage {
  const { form } = state;
  let page: Document;
  try {
    page = isFragment(html) ? parseFragment(form, html) : parseHtml(windowOf(form), html);
  } catch (error) {
    if (/data-error-for|aria-invalid|password/i.test(html)) throw error;
    return { shown: /<form[\s>]/i.test(html) ? 'unreadable' : 'other', marks: [] };
  }
  const likeness = likenessOf(form);
  // A fragment may also be a sign-in box.
  if (isFragment(html) && (likeness.hasPassword || !page.querySelector('[type=password]'))) {
    likeness.id = OURS;
  }
  const sent = { likeness, values: valuesSent(state), errorSelector };
  const answer = readPage(page, url, sent, builtIn(form, 'ownerDocument'));
  if (answer.form) takeTokens(state, answer.form);
  return answer;
}
