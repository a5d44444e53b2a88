// The one set of listeners for all the watched forms of a tree. An event goes to the form that it is
// in, so its cost does not grow with the number of forms.
import { invoke, isForm, ownerOf, treeOf } from '../dom.ts';
import { onPage, stopAll, timer, type Listener } from '../listen.ts';
import { isOwnWrite } from './own-writes.ts';

const EVENTS =
  'input change submit pointerdown mouseup click keydown keyup beforeinput drop focusin focusout';

/** An event outside any form may be in a widget's popup, so it goes to the forms that were used last. */
const MAX_RECENT = 8;

export interface Page {
  /** Who has last caused an event, of those that are known to be someone's. */
  lastAuthor: 'user' | 'formwire';
  /** Whether this task is handling the user's press or key, other than by a submit. */
  isUserActing: boolean;
}

/** A form's listeners: for `EVENTS` before the page hears of them, and for a click or a reset after that. */
type Ears = Record<'before' | 'after', Listener>;

interface Hub extends Page {
  join: (form: HTMLFormElement, ears: Ears) => () => void;
}

/** Only its forms keep a hub, and so its listeners, alive. */
const hubs = new WeakMap<Node, WeakRef<Hub>>();

/** The form that an element is in, or belongs to. A component's blank `form` attribute names none. */
export function formOf(element: Element): HTMLFormElement | undefined {
  const around = (selector: string): Element | null => invoke(element, 'closest', selector);
  const near = invoke(element, 'getAttribute', 'form')
    ? element
    : (around('form') ?? around('[form]') ?? element);
  return isForm(near) ? near : ownerOf(near);
}

function openHub(tree: Node): Hub {
  const earsOf = new WeakMap<object, Ears>();
  let recent: WeakRef<HTMLFormElement>[] = [];
  let count = 0;
  const acting = timer(() => (hub.isUserActing = false));

  function use(form: HTMLFormElement): void {
    if (recent[0]?.deref() === form) return;
    const others = recent.filter((each) => each.deref() !== form && earsOf.has(each.deref()!));
    recent = [new WeakRef(form), ...others].slice(0, MAX_RECENT);
  }

  function route(event: Event, ear: keyof Ears): void {
    const target = event.target as Element;
    const form = 'closest' in target ? formOf(target) : undefined;
    const isWatched = earsOf.has(form!);
    if (isWatched) use(form!);
    for (const each of recent.slice(0, isWatched ? 1 : MAX_RECENT)) {
      earsOf.get(each.deref()!)?.[ear](event);
    }
  }

  function onEvent(event: Event): void {
    const { type, isTrusted } = event;
    if (isOwnWrite()) hub.lastAuthor = 'formwire';
    else if (isTrusted) {
      hub.lastAuthor = 'user';
      hub.isUserActing ||= !type.startsWith('focus');
      acting.start();
    }
    if (type === 'submit') hub.isUserActing = false;
    else route(event, 'before');
  }

  const hub: Hub = {
    lastAuthor: 'formwire',
    isUserActing: false,
    join(form, ears) {
      earsOf.set(form, ears);
      use(form);
      count++;
      return () => (earsOf.delete(form), --count || close());
    },
  };
  const close = stopAll([
    onPage(hub, tree, EVENTS.split(' '), onEvent, true),
    onPage(hub, tree, ['click', 'reset'], (event) => route(event, 'after')),
    () => hubs.delete(tree),
  ]);
  hubs.set(tree, new WeakRef(hub));
  return hub;
}

/** Gives a form the events of its tree. Returns what all its forms share, and the function that ends this. */
export function joinPage(form: HTMLFormElement, ears: Ears): [Page, () => void] {
  const tree = treeOf(form);
  const hub = hubs.get(tree)?.deref() ?? openHub(tree);
  return [hub, hub.join(form, ears)];
}
