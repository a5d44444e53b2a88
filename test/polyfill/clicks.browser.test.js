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

test('each image button keeps its position through other clicks, and through a cancelled one', async () => {
  const image = (name) =>
    `<input type=image name=${name} style="width:40px;height:40px;display:block">`;
  const form = render(`${image('a')}${image('b')}<button>Go</button>`);
  const [a, b, button] = form.children;
  const bodiesBy = (Class) => [a, b].map((each) => `${new URLSearchParams(new Class(form, each))}`);
  form.addEventListener('submit', (event) => event.preventDefault());
  await userEvent.click(a, { position: { x: 7, y: 3 } });
  await userEvent.click(b, { position: { x: 1, y: 2 } });
  await userEvent.click(button);
  let inListener;
  a.addEventListener('click', (event) => {
    inListener = [FormData, NativeFormData].map(bodiesBy);
    event.preventDefault();
  });
  await userEvent.click(a, { position: { x: 20, y: 20 } });
  for (const bodies of [...inListener, bodiesBy(FormData), bodiesBy(NativeFormData)]) {
    expect(bodies).toEqual(['a.x=7&a.y=3', 'b.x=1&b.y=2']);
  }
});
