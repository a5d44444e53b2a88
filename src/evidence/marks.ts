// The marks by which a server says that it has refused a form.
import { mistake } from '../data/arguments.ts';
import { descendants, invoke } from '../form/surface.ts';

export interface MarkOptions {
  /**
   * Finds a server's errors in a form that it has rendered again, beside slots and `aria-invalid`.
   * Default: the marks of Django, Rails, Laravel, Symfony, ASP.NET and Bootstrap.
   */
  errorSelector?: string;
}

const DEFAULT_MARKS = [
  // Django
  '.errorlist',
  // Rails
  '.field_with_errors,#error_explanation',
  // Bootstrap, whose feedback may be in the page before there is any error
  '.is-invalid,.is-invalid~.invalid-feedback,.invalid-feedback.d-block',
  '.has-error,.has-error .help-block:not([id$=help])',
  // Laravel, and Symfony with Bootstrap
  '.is-invalid+.alert-danger,.alert-danger>ul,.alert-danger.d-block',
  // Symfony's plain themes have a bare list just before the control
  ':is(label+ul,td>ul):not([class],[id]):has(+[id*=_])',
  // ASP.NET
  '.input-validation-error,.field-validation-error,.validation-summary-errors',
].join();

const CONTROL = 'input[name],select[name],textarea[name]';
const HIDDEN = '[hidden],.hidden,.d-none,[style*="display:none"],[style*="display: none"]';

/** A blank selector finds nothing. @throws `TypeError` for one that is not valid. */
export function errorSelectorOf(form: HTMLFormElement, { errorSelector }: MarkOptions): string {
  if (errorSelector === undefined) return DEFAULT_MARKS;
  const selector = errorSelector.trim?.() === '' ? ':not(*)' : errorSelector;
  try {
    invoke(form, 'matches', selector.trim());
    return selector;
  } catch {
    throw mistake('errorSelector to be a CSS selector', errorSelector);
  }
}

/** The control that a mark is, or those that it is around. */
export const controlsOf = (mark: Element): Element[] =>
  invoke(mark, 'matches', CONTROL) ? [mark] : descendants(mark, CONTROL);

/** A message in a closed tab is not hidden, as the controls beside it are out of sight too. */
function isHidden(node: Element | null): boolean {
  if (!node || controlsOf(node).length) return false;
  const styleOf = (each: Element): Partial<CSSStyleDeclaration> =>
    each.ownerDocument.defaultView?.getComputedStyle(each) ?? {};
  const { display, visibility } = styleOf(node);
  // A whole page may be invisible until it has loaded.
  const isUnseen =
    display === 'none' ||
    (visibility === 'hidden' && styleOf(node.parentElement ?? node).visibility !== visibility);
  return isUnseen || node.matches(HIDDEN) || isHidden(node.parentElement);
}

/**
 * The matches of `selector` that are errors, of those under `root` that are in `form` or in no form.
 * An answer has no styles, so it goes by the `live` page, which may hide the same mark.
 */
export function marksIn(root: Node, form: Element, selector: string, live?: Document): Element[] {
  const hidden = live ? descendants(live, selector).filter(isHidden) : [];
  return descendants(root, selector).filter(
    (mark) =>
      (invoke(mark, 'closest', 'form') ?? form) === form &&
      (controlsOf(mark).length || hasText(mark)) &&
      !isHidden(mark) &&
      !hidden.some((each) => each.isEqualNode(mark)),
  );
}

/** A parser ends a paragraph at a list in it, such as Django's, and makes its end tag another one. */
export function listSplitFrom(slot: Element): Element | undefined {
  const next = slot.nextElementSibling;
  const isSplit = slot.matches('p') && next?.nextElementSibling?.outerHTML === '<p></p>';
  return isSplit && next.matches('ul') ? next : undefined;
}

const hasText = (node: Node | undefined): boolean =>
  node?.nodeType === 3
    ? !!node.textContent!.trim()
    : !!node && !/^((no)?script|style)$/i.test(node.nodeName) && [...node.childNodes].some(hasText);

/** Whether a form has text in a slot, or a control with `aria-invalid`, or one of some marks. */
export const hasErrors = (form: Element, marks: Element[]): boolean =>
  marks.length > 0 ||
  descendants(form, '[data-error-for]:not([hidden]),[aria-invalid=true]').some(
    (each) => each.matches('[aria-invalid=true]') || hasText(each) || hasText(listSplitFrom(each)),
  );

/** Whether the server has rendered a form of this page with errors. */
export const showsErrors = (form: HTMLFormElement, selector: string): boolean =>
  hasErrors(form, marksIn(form, form, selector));
