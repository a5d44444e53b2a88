// The buttons that restore and discard a draft.
import {
  builtIn,
  descendants,
  focusFirst,
  hasFocus,
  invoke,
  watchForm,
} from '../../form/surface.ts';
import type { Sessions } from './sessions.ts';

const BUTTON = '[data-draft-restore],[data-draft-discard]';

/** As a submit button, one of these would be what Enter presses. */
export function disarmDraftButtons(form: HTMLFormElement): void {
  for (const button of descendants(form, `button:is(${BUTTON})`)) {
    button.setAttribute('type', 'button');
  }
}

export function wireDraftButtons(sessions: Sessions, signal: AbortSignal): void {
  const { form } = sessions.state;

  async function press(button: Element): Promise<void> {
    const hadFocus = hasFocus(button);
    const { restoreDraft, discardDraft } = sessions.current.choices;
    const written = await (button.hasAttribute('data-draft-restore')
      ? restoreDraft()
      : discardDraft());
    // A page hides these buttons once they have done their work.
    const isLost = hadFocus && !button.getClientRects().length;
    if (isLost && (hasFocus(button) || !invoke(form, 'matches', ':focus-within'))) {
      focusFirst([...(written?.changed ?? []), ...builtIn(form, 'elements')]);
    }
  }

  disarmDraftButtons(form);
  watchForm(form, signal, {
    onClick(event) {
      const button = (event.target as Partial<Element>).closest?.<HTMLButtonElement>(BUTTON);
      if (!button || (button.form ?? button.closest('form')) !== form) return;
      event.preventDefault();
      press(button).catch(sessions.settings.report);
    },
  });
}
