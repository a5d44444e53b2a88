import { expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { NativeFormData, removeSubmitterSupport } from '../support/old-browser.js';
import { render } from '../support/render.js';

removeSubmitterSupport();
await import('../../src/polyfill/lite.ts');

test.each([
  ['a click', (button) => userEvent.click(button, { position: { x: 7, y: 3 } }), 'map.x=7&map.y=3'],
  ['the keyboard', (button) => (button.focus(), userEvent.keyboard('{Enter}')), 'map.x=0&map.y=0'],
])('an image button pressed by %s', async (_, press, expected) => {
  const form = render('<input type=image name=map style="display:block;width:40px;height:40px">');
  let bodies;
  form.addEventListener('click', (event) => event.stopPropagation());
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    bodies = [FormData, NativeFormData].map(
      (Class) => `${new URLSearchParams(new Class(form, event.submitter))}`,
    );
  });
  await press(form.firstChild);
  expect(bodies).toEqual([expected, expected]);
});
