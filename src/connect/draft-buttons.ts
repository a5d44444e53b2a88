// The buttons that restore and discard a draft.
import {
  builtIn,
  descendants,
  focusFirst,
  hasFocus,
  invoke,
  onPage,
  treeOf,
  type DeserializeReport,
} from '../form/surface.ts';

const BUTTON = '[data-draft-restore],[data-draft-discard]';

export interface DraftActions {
  restore: () => Promise<DeserializeReport | undefined>;
  discard: () => Promise<void>;
  report: (error: unknown) => void;
}

/** As a submit button, one of these would be what Enter presses. */
export function disarmDraftButtons(form: HTMLFormElement): void {
  for (const button of descendants(form, `button:is(${BUTTON})`)) {
    button.setAttribute('type', 'button');
  }
}

/** Returns the function that ends this. */
export function wireDraftButtons(
  form: HTMLFormElement,
  { restore, discard, report }: DraftActions,
): () => void {
  async function press(button: Element): Promise<void> {
    const hadFocus = hasFocus(button);
    const written = await (button.hasAttribute('data-draft-restore') ? restore() : discard());
    // A page hides these buttons once they have done their work.
    const isLost = hadFocus && !button.getClientRects().length;
    if (isLost && (hasFocus(button) || !invoke(form, 'matches', ':focus-within'))) {
      focusFirst([...(written?.changed ?? []), ...builtIn(form, 'elements')]);
    }
  }

  disarmDraftButtons(form);
  return onPage(form, treeOf(form), ['click'], (event) => {
    const button = (event.target as Partial<Element>).closest?.<HTMLButtonElement>(BUTTON);
    if (!button || (button.form ?? button.closest('form')) !== form || event.defaultPrevented) {
      return;
    }
    event.preventDefault();
    press(button).catch(report);
  });
}
