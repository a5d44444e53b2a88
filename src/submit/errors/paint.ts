// Putting messages in the page, and taking them away again.
import { invoke, lend, type CustomControl } from '../../form/surface.ts';

/** A control with the constraint validation API, of which a custom element may have only part. */
export interface Validated extends CustomControl {
  willValidate?: boolean;
  validity?: ValidityState;
  validationMessage?: string;
  setCustomValidity?(message: string): void;
  checkValidity?(): boolean;
  reportValidity?(): boolean;
}

/** One message, and how it is shown. */
export interface Mark {
  message: string;
  /** What the user sees of the controls at fault: themselves, or parts of their widgets. */
  seen: Validated[];
  /** The controls that carry it as their custom validity, for the browser's bubble. */
  bubbles: Validated[];
  /** The page's element for its text. */
  slot?: HTMLElement;
  /** Where there is no slot and no bubble: the element after which its text is put. */
  anchor?: Element;
  invalidClass?: string;
}

export const isSeen = (element: Element): boolean =>
  !element.isConnected || element.checkVisibility?.() !== false;

const describersOf = (element: Element): string[] =>
  element.getAttribute('aria-describedby')?.match(/\S+/g) ?? [];

/** Undoing takes only this box away, by its id then: ids change when their row is moved. */
function describe(element: Element, box: Element): () => void {
  const set = (ids: string[]): unknown => lend(element, 'aria-describedby', ids.join(' ') || null);
  set([...describersOf(element), box.id]);
  return () => set(describersOf(element).filter((id) => id !== box.id));
}

/** The page may have a message of its own, from before ours or from after it. That one stays. */
function lendValidity(control: Validated, message: string): () => void {
  const before = control.validity?.customError ? control.validationMessage! : '';
  control.setCustomValidity!(message);
  const ours = control.validationMessage;
  return () => {
    // A control that has been disabled since shows no message, whosever it holds.
    if (!control.validationMessage || control.validationMessage === ours) {
      control.setCustomValidity!(before);
    }
  };
}

/** The server may have given the class too, for the error that this one replaces. So it goes with it. */
function lendClasses(element: Element, classes: string[]): () => void {
  element.classList.add(...classes);
  return () => element.classList.remove(...classes);
}

let ids = 0;

/** The distinct messages of each key, as one text. */
function textsBy<Key>(
  marks: Mark[],
  keysOf: (mark: Mark) => (Key | undefined)[],
): Map<Key, string> {
  const messages = new Map<Key, Set<string>>();
  for (const mark of marks) {
    for (const key of keysOf(mark)) {
      if (key) messages.set(key, (messages.get(key) ?? new Set<string>()).add(mark.message));
    }
  }
  return new Map([...messages].map(([key, all]) => [key, [...all].join('\n')]));
}

/** An element with some text, and the function that empties it. */
type Box = [box: HTMLElement, erase: () => void];

export interface Painter {
  /** Makes the page show just these marks. Text that stays is not touched, so is not read out again. */
  paint: (marks: Mark[]) => void;
  /** The element that has a mark's text. */
  textOf: (mark: Mark) => HTMLElement | undefined;
}

export function painter(form: HTMLFormElement): Painter {
  /** That of each slot or anchor, and that of each slot which cannot be seen. */
  const [boxes, standIns] = [new Map<Element, Box>(), new Map<Element, Box>()];
  let undo: (() => void)[] = [];
  const textOf = ({ slot, anchor }: Mark): HTMLElement | undefined =>
    (standIns.get(slot!) ?? boxes.get((slot ?? anchor)!))?.[0];

  function open(at: Element, where: 'in' | 'after'): Box {
    const isSlot = where === 'in';
    const box = isSlot ? (at as HTMLElement) : at.ownerDocument.createElement('div');
    box.id ||= `formwire-error-${++ids}`;
    if (!box.matches('[role],[aria-live]')) box.setAttribute('role', 'alert');
    if (!isSlot) {
      box.className = 'formwire-error';
      at.after(box);
      return [box, () => box.remove()];
    }
    const hide = lend(box, 'hidden', null);
    return [box, () => ((box.textContent = ''), hide())];
  }

  function showTexts(all: Map<Element, Box>, texts: Map<Element, string>): void {
    for (const [at, [, erase]] of all) if (!texts.has(at) && all.delete(at)) erase();
    for (const [at, text] of texts) {
      const isSlot = all === boxes && at.hasAttribute('data-error-for');
      if (!all.has(at)) all.set(at, open(at, isSlot ? 'in' : 'after'));
      const [box] = all.get(at)!;
      if (box.textContent !== text) box.textContent = text;
    }
  }

  /** A slot in a closed tab is seen when that opens. */
  const isHidden = (slot?: HTMLElement): boolean =>
    !!slot?.parentElement && !isSeen(slot) && isSeen(slot.parentElement);

  function paint(marks: Mark[]): void {
    undo.reverse().forEach((step) => step());
    showTexts(
      boxes,
      textsBy(marks, ({ slot, anchor }) => [slot ?? anchor]),
    );

    undo = [...textsBy(marks, ({ bubbles }) => bubbles)].map((pair) => lendValidity(...pair));
    for (const mark of marks) {
      const box = boxes.get((mark.slot ?? mark.anchor)!)?.[0];
      const classes = (
        mark.invalidClass ?? invoke(form, 'getAttribute', 'data-invalid-class')
      )?.match(/\S+/g);
      for (const element of mark.seen) {
        undo.push(lend(element, 'aria-invalid', 'true'));
        if (classes) undo.push(lendClasses(element, classes));
        if (box && !describersOf(element).includes(box.id)) undo.push(describe(element, box));
      }
    }
    // A stylesheet may show a slot by its text, or by a mark on its control.
    showTexts(
      standIns,
      textsBy(marks, ({ slot }) => [isHidden(slot) ? slot : undefined]),
    );
  }

  return { paint, textOf };
}
