// Keeping the notice at the start of its form, and the same as the draft.
import {
  builtIn,
  focusFirst,
  hasFocus,
  invoke,
  onAbort,
  timer,
  windowOf,
} from '../../form/surface.ts';
import { blocksOf, type Block, type Subject } from './blocks.ts';
import { MESSAGES, type NoticeMessages, type Say } from './messages.ts';
import { render } from './render.ts';
import { addStyle } from './style.ts';

/** A screen reader announces only what comes into a region that it knows already. */
const ANNOUNCE_MS = 50;

interface Shown {
  block: Block;
  element: HTMLElement;
}

function copy(value: HTMLElement): void {
  const view = windowOf(value);
  // Where there is no clipboard for scripts, the text is selected for the user's own keys.
  view.getSelection()?.selectAllChildren(value);
  view.navigator.clipboard?.writeText(value.textContent).catch(() => {});
}

/** `wordsOfPage` gives what the page's markup has for a message. It returns the function that updates the notice. */
export function startNotice(
  form: HTMLFormElement,
  signal: AbortSignal,
  { messages, onError }: { messages?: NoticeMessages; onError: (error: unknown) => void },
  wordsOfPage: (key: string) => string | undefined,
): (subject: Subject) => void {
  const say: Say = (key) => messages?.[key] ?? wordsOfPage(key) ?? MESSAGES[key];
  const root = invoke(builtIn(form, 'ownerDocument'), 'createElement', 'div');
  root.setAttribute('data-formwire-notice', '');
  root.setAttribute('role', 'status');
  root.setAttribute('aria-live', 'polite');
  root.setAttribute('aria-atomic', 'false');
  root.setAttribute('aria-label', say('title'));
  /** Each by what it says. A block that says the same keeps its elements, and so the focus. */
  let [wanted, shown] = [new Map<string, Block>(), new Map<string, Shown>()];
  const dismissed = new Set<string>();
  let isKnown = false;
  const announcing = timer(() => ((isKnown = true), paint()), ANNOUNCE_MS);

  function press(key: string, at: number, value?: HTMLElement): void {
    const { block } = shown.get(key)!;
    const buttons =
      block.kind === 'field' ? block.values.flatMap(({ buttons }) => buttons) : block.buttons;
    const { action } = buttons[at]!;
    if (action === 'copy') copy(value!);
    else if (action !== 'dismiss') action().catch(onError);
    else {
      dismissed.add(key);
      paint();
    }
  }

  /** The focus goes from a block that has gone to the next one, or else into the form. */
  function handFocusOn({ block }: Shown, later: Shown[]): void {
    const next =
      later.find(({ element }) => root.contains(element))?.element ??
      (root.lastElementChild as HTMLElement | null);
    if (next) next.tabIndex = -1;
    const own = block.kind === 'field' ? block.controls() : [];
    focusFirst([next, ...own, ...builtIn(form, 'elements')]);
  }

  function paint(): void {
    const blocks = [...wanted].filter(([key]) => !dismissed.has(key));
    // A morph takes away what the server has not rendered.
    if (blocks.length && root.parentNode !== form) {
      addStyle(form);
      invoke(form, 'prepend', root);
      announcing.start();
    }
    if (!isKnown) return;
    const before = [...shown.values()];
    const focusedAt = before.findIndex(({ element }) => hasFocus(element));
    shown = new Map(
      blocks.map(([key, block]) => [
        key,
        {
          block,
          element:
            shown.get(key)?.element ?? render(form, block, (...pressed) => press(key, ...pressed)),
        },
      ]),
    );
    const elements = [...shown.values()].map(({ element }) => element);
    for (const { element } of before) if (!elements.includes(element)) element.remove();
    elements.forEach((element, at) => {
      if (root.children[at] !== element) root.insertBefore(element, root.children[at] ?? null);
    });
    const focused = before[focusedAt];
    if (focused && !elements.includes(focused.element)) {
      handFocusOn(focused, before.slice(focusedAt));
    }
    if (elements.length) return;
    root.remove();
    isKnown = false;
  }

  onAbort(signal, announcing.cancel, () => root.remove());
  return (subject) => {
    wanted = new Map();
    for (const block of blocksOf(subject, say)) {
      let key = JSON.stringify(block);
      while (wanted.has(key)) key += ' ';
      wanted.set(key, block);
    }
    for (const key of dismissed) if (!wanted.has(key)) dismissed.delete(key);
    paint();
  };
}
