// The one state of a form. It is made for its first watcher, and goes with its last.
import { builtIn, windowOf } from '../dom.ts';
import { onAbort } from '../listen.ts';
import { editLog, type Author } from './edit-log.ts';
import { isOwnWrite } from './own-writes.ts';
import { formOf, joinPage } from './page.ts';
import type { FormState, Watcher } from './types.ts';

const MARKUP =
  'input,select,textarea,option,template,[name],[data-row],[data-row-key],[data-rows],[data-error-for]';
const ATTRIBUTES = 'name type value disabled autocomplete multiple data-rows data-row-key';
const USER_EVENT = /click|key|input|change|pointer|mouse|touch|drop/;

const states = new WeakMap<object, FormState & { close: () => void }>();

/** The state of a form that has watchers. */
export const stateOfForm = (form: object): FormState | undefined => states.get(form);

/** Tells each watcher, of those that there are now. */
export function tell({ watchers }: FormState, news: (watcher: Watcher) => void): void {
  for (const watcher of [...watchers]) if (watchers.has(watcher)) news(watcher);
}

/** Tells that what a connection shows may have changed. */
export const tellStatus = (state: FormState): void => tell(state, (each) => each.onStatus?.());

/** The element of an event, if it is in this form. */
export function targetIn(form: HTMLFormElement, { target }: Event): Element | undefined {
  const element = target as Element;
  const isInside = element !== form && element.nodeType === 1 && formOf(element) === form;
  return isInside ? element : undefined;
}

const isMarkup = (node: Node): boolean =>
  node.nodeType === 1 &&
  ((node as Element).localName.includes('-') ||
    (node as Element).matches(MARKUP) ||
    !!(node as Element).querySelector(MARKUP));

function open(form: HTMLFormElement): FormState & { close: () => void } {
  const view = windowOf(form);
  const edits = editLog();
  const wasConnected = builtIn(form, 'isConnected');

  function noteEdit(target: Element, author: Author, event?: Event): void {
    for (const node of [target, form]) edits.note(node, author);
    if (author === 'user') state.save?.noteEdit(event?.composedPath() ?? [target]);
    tell(state, (watcher) => watcher.onEdit?.(target, author, event));
  }

  function authorNow(): Author {
    if (state.setUps) return isOwnWrite() ? 'formwire' : 'page';
    // While `fill` runs, a script's events answer whoever acted last.
    return isOwnWrite() || state.fills ? page.lastAuthor : 'user';
  }

  function onEvent(event: Event): void {
    const target = /^(input|change)$/.test(event.type) && targetIn(form, event);
    if (target) noteEdit(target, authorNow(), event);
    else if (!isOwnWrite()) tell(state, (watcher) => watcher.onAction?.(event));
  }

  function onUncancelled(event: Event): void {
    if (event.defaultPrevented) return;
    if (event.type === 'click') return tell(state, (watcher) => watcher.onClick?.(event));
    if (event.target !== form) return;
    state.save?.noteEdit([]);
    edits.noteUndo();
    tell(state, (watcher) => watcher.onReset?.());
  }

  function onRecords(all: MutationRecord[]): void {
    const records = all.filter(
      ({ attributeName, addedNodes, removedNodes }) =>
        attributeName || [...addedNodes, ...removedNodes].some(isMarkup),
    );
    // A widget sets its hidden input as it handles the user's event. A token is renewed at other times.
    for (const { target, addedNodes } of USER_EVENT.test(view.event?.type ?? '') ? records : []) {
      for (const node of [target, ...addedNodes]) edits.note(node, 'page');
    }
    if (records.length) tell(state, (watcher) => watcher.onMarkup?.(records));
  }

  const observer = new view.MutationObserver(onRecords);
  observer.observe(form, {
    subtree: true,
    childList: true,
    attributeFilter: ATTRIBUTES.split(' '),
    attributeOldValue: true,
  });
  const [page, leavePage] = joinPage(form, { before: onEvent, after: onUncancelled });

  const state: FormState & { close: () => void } = {
    form,
    page,
    edits,
    watchers: new Set(),
    derived: new WeakSet(),
    fills: 0,
    restores: 0,
    setUps: 0,
    isRemoved: () => wasConnected && !builtIn(form, 'isConnected'),
    flush: () => onRecords(observer.takeRecords()),
    noteEdit,
    close: () => (leavePage(), observer.disconnect()),
  };
  return state;
}

/** Watches a form until `signal` aborts, and returns its state. */
export function watchForm(form: HTMLFormElement, signal: AbortSignal, watcher: Watcher): FormState {
  const state = states.get(form) ?? open(form);
  states.set(form, state);
  state.watchers.add(watcher);
  onAbort(signal, () => {
    state.watchers.delete(watcher);
    if (state.watchers.size) return;
    states.delete(form);
    state.close();
  });
  return state;
}

/** Tells that the form's edits are about to be taken back, by a revert or for another record. */
export function noteRevert(state: FormState): void {
  state.edits.noteUndo();
  tell(state, (watcher) => watcher.onRevert?.());
}

/** Counts a write of several steps as under way, until the function that this returns is called. */
export function startFill(state: FormState): () => void {
  state.fills++;
  return () => void (--state.fills || tellStatus(state));
}
