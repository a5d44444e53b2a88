// What a user sees of each widget that has a recipe, and some values for it. `first` and `second`
// are in a spelling that is not the widget's own, where it has one.
import { expect } from 'vitest';
import { PATIENT } from './harness.js';

const rich = (boxIn) => ({
  isEditor: true,
  boxIn,
  first: { value: 'Hello', shown: 'Hello' },
  second: { value: 'Bye <b>now</b> é', shown: 'Bye now é' },
  typed: { keys: ' you', value: '<p>Hello you</p>', shown: 'Hello you' },
});
const editable = (field) => field.locator('[contenteditable=true]').first();

export const WIDGETS = {
  TinyMCE: rich((field) => field.frameLocator('iframe').locator('body')),
  'CKEditor 5': rich(editable),
  Quill: rich(editable),
  Tiptap: rich(editable),
  EasyMDE: {
    ...rich((field) => field.locator('.CodeMirror-code')),
    second: { value: 'Bye **now** é', shown: 'Bye **now** é' },
    typed: { keys: ' you', value: 'Hello you', shown: 'Hello you' },
  },
  AutoNumeric: {
    boxIn: (field) => field.locator('input:visible'),
    first: { value: '1234.00', shown: '1,234.00' },
    second: { value: '99.50', shown: '99.50' },
    typed: { replaces: true, keys: '5678.25', value: '5678.25', shown: '5,678.25' },
  },
  'intl-tel-input': {
    boxIn: (field) => field.locator('input[type=tel]'),
    first: { value: '+1 202 555 0143', shown: '+12025550143' },
    second: { value: '+33612345678', shown: '+33612345678' },
    typed: {
      replaces: true,
      country: 'gb',
      keys: '2079460958',
      value: '+442079460958',
      shown: '+442079460958',
    },
  },
};

/** A user at the widgets of a page. `at` counts the fields that are shown. */
export function userOf(page, heading) {
  const { boxIn, typed, isEditor } = WIDGETS[heading];
  const field = (at) => page.locator('.field:visible').nth(at);
  const box = (at = 0) => boxIn(field(at));

  async function shown(at = 0) {
    if (isEditor) return (await box(at).innerText()).replace(/[\s\u200b]+/g, ' ').trim();
    const text = await box(at).inputValue();
    if (heading !== 'intl-tel-input' || !text) return text;
    const code = await field(at).locator('.iti__selected-dial-code').innerText();
    return code + text.replace(/\D/g, '');
  }

  /** An editor may put its caret back in a timer that it sets when it gets the focus. */
  async function enter(at = 0) {
    await box(at).click();
    await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 50)));
  }

  return {
    box,
    enter,
    shown,
    sees: (text, at = 0) => expect.poll(() => shown(at), PATIENT).toBe(text),
    async type(at = 0, keys = typed.keys) {
      if (typed.country) {
        await field(at).locator('.iti__selected-country').click();
        await page.locator(`[role=option][data-iso2=${typed.country}]:visible`).click();
      }
      await enter(at);
      await page.keyboard.press(typed.replaces ? 'Control+a' : 'Control+End');
      await page.keyboard.type(keys);
    },
  };
}
