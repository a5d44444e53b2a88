// A page may show an error's message itself, from a connection's state. It then gets no second one.
import { builtIn, descendants, onAbort, treeOf, watchForm } from '../../form/surface.ts';
import { shownErrorsOf, type ShownError } from './shown-errors.ts';

/** Frameworks render in a microtask, and components nested in them a few microtasks later. */
async function moment(): Promise<void> {
  for (let turn = 0; turn < 8; turn++) await Promise.resolve();
}

const CONTROL = '[name]:not([type=hidden],fieldset)';

/** The page's texts that go with some controls: those that describe them, and all up to the next control. */
function textsOf(form: HTMLFormElement, { seen, scope }: ShownError, ours?: Element): string {
  const last = scope[scope.length - 1];
  if (!last?.isConnected) return '';
  const controls = descendants(form, CONTROL);
  const next = controls.find((each) => last.compareDocumentPosition(each) === 4);
  const walker = builtIn(form, 'ownerDocument').createTreeWalker(form);
  let text = '';
  walker.currentNode = last;
  for (let node; (node = walker.nextNode()) && node !== next;) {
    if (node.nodeType === 3 && node.parentNode !== ours) text += node.nodeValue!;
  }
  const describers = seen
    .flatMap((each) =>
      ['describedby', 'errormessage'].map((name) => each.getAttribute(`aria-${name}`)),
    )
    .flatMap((ids) => ids?.split(/\s+/) ?? [])
    .map((id) => treeOf(form).getElementById?.(id));
  return [text, ...describers.map((each) => each !== ours && each?.textContent)].join('\n');
}

/**
 * Takes formwire's own text or bubble away from each error with no slot, once the page has put that
 * message by its control. It must watch the form before whatever tells the page of errors.
 *
 * @returns The function to call when the page subscribes to the errors.
 */
export function yieldToPage(form: HTMLFormElement, signal: AbortSignal): () => void {
  const shown = shownErrorsOf(form);
  /** The controls that have been without their message. A hint with the same words is always there. */
  const lacked = new WeakSet<Element>();
  let last = shown.errors;

  const isOurs = ({ slot, anchor, bubbles }: ShownError): boolean =>
    !slot && (!!anchor || bubbles.length > 0);
  const isInPage = (error: ShownError): boolean =>
    textsOf(form, error, shown.textOf(error)).includes(error.message);

  function look(): void {
    const errors = shown.errors.map((error) => {
      const isShown = isOurs(error) && lacked.has(error.scope[0]!) && isInPage(error);
      return isShown ? { ...error, anchor: undefined, bubbles: [] } : error;
    });
    shown.show(errors);
  }

  function onStatus(): void {
    if (shown.errors === last || !shown.untilRendered) return;
    last = shown.errors;
    const own = last.filter((error) => isOurs(error) && error.scope[0]);
    for (const error of own) if (!isInPage(error)) lacked.add(error.scope[0]!);
    if (!own.length) return;
    void moment().then(look);
    // A page may pass the state on through a render of its own.
    setTimeout(look);
  }

  watchForm(form, signal, { onStatus });
  onAbort(signal, () => (shown.untilRendered = undefined));
  return () => void (shown.untilRendered = () => moment().then(moment));
}
