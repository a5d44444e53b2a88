// The one state of a form, and the one set of listeners that keeps it. It is made for its first
// watcher, and goes with its last.
import { ownerOf, treeOf, windowOf } from '../dom.ts';
import { listen, onPage, stopAll, timer } from '../listen.ts';
import { isOwnWrite } from './own-writes.ts';
import type { Author, FormState, Watcher } from './types.ts';

const ACTIONS = 'pointerdown mouseup click keydown keyup beforeinput drop focusin focusout';
const MARKUP =
  'input,select,textarea,option,template,[name],[data-row],[data-rows],[data-error-for]';
const ATTRIBUTES = 'name type value disabled autocomplete multiple data-rows';

const states = new WeakMap<object, FormState & { close: () => void }>();

/** The state of a form that has watchers. */
export const stateOfForm = (form: object): FormState | undefined => states.get(form);

/** Tells each watcher, of those that there are now. */
export function tell({ watchers }: FormState, news: (watcher: Watcher) => void): void {
  for (const watcher of [...watchers]) if (watchers.has(watcher)) news(watcher);
}

/** The element of an event, if it is in this form. A component's blank `form` attribute names none. */
export function targetIn(form: HTMLFormElement, { target }: Event): Element | undefined {
  const element = target as Element;
  if (element.nodeType !== 1 || element === form) return;
  const owner = element.getAttribute('form') ? ownerOf(element) : element.closest('form');
  return (owner ?? ownerOf(element)) === form ? element : undefined;
}

const isMarkup = (node: Node): boolean =>
  node.nodeType === 1 &&
  ((node as Element).localName.includes('-') ||
    (node as Element).matches(MARKUP) ||
    !!(node as Element).querySelector(MARKUP));

function open(form: HTMLFormElement): FormState & { close: () => void } {
  /** While `fill` runs, a script's events answer whoever acted last. */
  let lastAuthor: Author = 'formwire';
  const acting = timer(() => (state.isUserActing = false));

  function noteEdit(target: Element, author: Author, event?: Event): void {
    const { save } = state;
    if (save && author === 'user') {
      save.isEdited = true;
      if (save.phase === 'answered') save.changed.add(target);
    }
    tell(state, (watcher) => watcher.onEdit?.(target, author, event));
  }

  function onEvent(event: Event): void {
    const isOwn = isOwnWrite();
    if (isOwn || event.isTrusted) lastAuthor = isOwn ? 'formwire' : 'user';
    const target = /^(input|change)$/.test(event.type) && targetIn(form, event);
    if (target) noteEdit(target, isOwn || state.fills ? lastAuthor : 'user', event);
    else if (event.type === 'submit') state.isUserActing = false;
    else if (!isOwn) {
      state.isUserActing ||= event.isTrusted && !event.type.startsWith('focus');
      acting.start();
      tell(state, (watcher) => watcher.onAction?.(event));
    }
  }

  function onReset({ target, defaultPrevented }: Event): void {
    if (target !== form || defaultPrevented) return;
    if (state.save) state.save.isEdited = true;
    tell(state, (watcher) => watcher.onReset?.());
  }

  function onRecords(all: MutationRecord[]): void {
    const records = all.filter(
      ({ attributeName, addedNodes, removedNodes }) =>
        attributeName || [...addedNodes, ...removedNodes].some(isMarkup),
    );
    if (records.length) tell(state, (watcher) => watcher.onMarkup?.(records));
  }

  const observer = new (windowOf(form).MutationObserver)(onRecords);
  observer.observe(form, {
    subtree: true,
    childList: true,
    attributeFilter: ATTRIBUTES.split(' '),
    attributeOldValue: true,
  });

  const state: FormState & { close: () => void } = {
    form,
    watchers: new Set(),
    derived: new WeakSet(),
    fills: 0,
    isUserActing: false,
    flush: () => onRecords(observer.takeRecords()),
    noteEdit,
    close: stopAll([
      listen(form, ['input', 'change', 'submit', ...ACTIONS.split(' ')], onEvent),
      onPage(form, treeOf(form), ['reset'], onReset),
      () => observer.disconnect(),
    ]),
  };
  return state;
}

/** Starts to watch a form. Returns its state, and the function that ends this. */
export function watchForm(form: HTMLFormElement, watcher: Watcher): [FormState, () => void] {
  const state = states.get(form) ?? open(form);
  states.set(form, state);
  state.watchers.add(watcher);
  function unwatch(): void {
    if (!state.watchers.delete(watcher) || state.watchers.size) return;
    states.delete(form);
    state.close();
  }
  return [state, unwatch];
}
