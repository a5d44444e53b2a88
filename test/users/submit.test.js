// Real clicks and keys, against a real server.
import { describe, expect, test } from 'vitest';
import { livePages } from '../support/live-pages.js';
import { number, text } from '../support/markup.js';
import { post, slot, SLOTS, STATE } from '../support/submit-pages.js';

const open = await livePages("export * from './src/submit/index.ts'; export { z } from 'zod';");
const SHORT = "z.object({ a: z.string().trim().min(3, 'Short') })";

test.each(['enhance(form)', 'handleSubmit(form, () => submit(form), { cancelable: true })'])(
  'a dismissed confirmation sends nothing: %s',
  async (script) => {
    const { page, posts } = await open(
      post(text('a', '1'), `onsubmit="return confirm('Sure?')"`),
      script,
    );
    page.once('dialog', (dialog) => dialog.dismiss());
    await page.click('#save');
    await page.fill('[name=a]', '2');
    page.once('dialog', (dialog) => dialog.accept());
    await page.click('#save');
    await expect.poll(() => posts).toEqual(['a=2']);
  },
);

describe('a formnovalidate button', () => {
  const html = post(
    `${text('a', '', 'required')}<button id=draft name=as value=draft formnovalidate>Draft</button>`,
  );

  test('is sent by enhance, past the schema', async () => {
    const { page, posts } = await open(html, `enhance(form, { schema: ${SHORT} })`);
    await page.click('#draft');
    await expect.poll(() => posts).toEqual(['a=&as=draft']);
  });

  test('goes to onUnvalidated', async () => {
    const options = `{ schema: ${SHORT}, onUnvalidated: (data) => log.push(data) }`;
    const { page, poll } = await open(
      html,
      `handleSubmit(form, () => log.push('handler'), ${options})`,
    );
    await page.click('#draft');
    await poll('log').toEqual([{ a: '', as: 'draft' }]);
  });

  test('with formmethod=dialog closes the dialog, and runs no handler', async () => {
    const { page, poll } = await open(
      `<dialog open>${post('<button id=no value=no formmethod=dialog formnovalidate>No</button>')}</dialog>`,
      "handleSubmit(form, () => log.push('handler'))",
    );
    await page.click('#no');
    await poll('[form.parentNode.open, form.parentNode.returnValue, log]').toEqual([
      false,
      'no',
      [],
    ]);
  });
});

test('a page that disables its fields while busy sends them, and gets its error and the focus', async () => {
  const { page, posts, poll } = await open(
    post(`<fieldset>${text('a', 'abc')}</fieldset>`),
    `new MutationObserver(() => (form.firstChild.disabled = form.dataset.state === 'busy')).observe(form, { attributes: true });
    enhance(form, { schema: ${SHORT}.refine(async () => true) })`,
    () => [422, { a: 'Taken' }],
  );
  await page.click('#save');
  await poll('document.activeElement.validationMessage').toBe('Taken');
  expect(posts).toEqual(['a=abc']);
});

test("with json, the schema's output is sent", async () => {
  const { page, posts } = await open(
    post(text('a', ' abc ')),
    `enhance(form, { json: true, schema: ${SHORT} })`,
  );
  await page.click('#save');
  await expect.poll(() => posts).toEqual(['{"a":"abc"}']);
});

test('a redirect is followed, and a second click meanwhile posts nothing', async () => {
  let [gets, arrive] = [0];
  const { page, posts } = await open(post(text('a')), 'enhance(form)', async ({ method }) => {
    if (method === 'POST') return [303, {}, { location: '/next' }];
    if (++gets === 2) await new Promise((resolve) => (arrive = resolve));
    return [200, {}];
  });
  const { x, y } = await page.locator('#save').boundingBox();
  await page.mouse.click(x + 5, y + 5);
  await expect.poll(() => gets).toBe(2);
  await page.mouse.click(x + 5, y + 5);
  arrive();
  await page.waitForURL('**/next');
  expect(posts).toEqual(['a=']);
});

test("with redirect: 'manual', the next page is fetched once", async () => {
  let gets = 0;
  const { page } = await open(
    post(''),
    "enhance(form, { redirect: 'manual', onSuccess: () => location.assign('/next') })",
    ({ method }) => (method === 'POST' ? [303, {}, { location: '/next' }] : [200, ++gets]),
  );
  await page.click('#save');
  await page.waitForURL('**/next');
  expect(gets).toBe(1);
});

test.each([
  ['keys', '{}', 'lines.2'],
  ['positions', '{ json: true }', 'lines.1'],
])('an error finds its row after one was removed, by %s', async (_, options, key) => {
  const rows = [0, 2, 3].map((at) => text(`lines[${at}]`) + slot(`lines[${at}]`)).join('');
  const { page, poll } = await open(
    post(`<fieldset name=lines data-rows>${rows}</fieldset>`),
    `enhance(form, ${options})`,
    () => [422, { errors: { [key]: ['Few'] } }],
  );
  await page.click('#save');
  await poll(SLOTS).toEqual(['', 'Few', '']);
});

test('a failure goes to onError, or else is an unhandled rejection', async () => {
  const failing = () => [503, { message: 'Down' }];
  const handled = await open(
    post(slot('')),
    'enhance(form, { onError: ({ code, status, data }) => log.push(code, status, data) })',
    failing,
  );
  await handled.page.click('#save');
  await handled
    .poll(`[log, ${SLOTS}, ${STATE}]`)
    .toEqual([['http', 503, { message: 'Down' }], [''], 'failed']);

  const { page, errors } = await open(post(''), 'enhance(form)', failing);
  await page.click('#save');
  await expect.poll(() => errors).toEqual(['The server answered 503 Service Unavailable.']);
  errors.length = 0;
});

test("half a number gets the browser's message, even in a novalidate form", async () => {
  const { page, poll } = await open(
    post(number('n') + slot('n'), 'novalidate'),
    'handleSubmit(form, (data) => log.push(data), { typed: true, schema: z.object({ n: z.number().nullable() }) })',
  );
  await page.locator('[name=n]').pressSequentially('5e');
  await page.click('#save');
  await poll(`[${SLOTS}, log]`).toEqual([['Please enter a number.'], []]);
});

test.each([
  ['the browser', 'required', '{}', 'Please fill out this field.'],
  ['a schema', '', `{ schema: ${SHORT} }`, 'Short'],
])('an error from %s inside a closed details is shown', async (_, rest, options, message) => {
  const { page, poll } = await open(
    post(`<details>${text('a', '', rest)}</details>`),
    `enhance(form, ${options})`,
  );
  await page.click('#save');
  await poll('[form.firstChild.open, document.activeElement.validationMessage]').toEqual([
    true,
    message,
  ]);
});

test("a schema's error on a list is shown", async () => {
  const { page } = await open(
    post(text('l[0][q]')),
    "handleSubmit(form, () => {}, { schema: z.object({ l: z.array(z.any()).min(2, 'Two') }) })",
  );
  await page.click('#save');
  expect(await page.getByRole('alert').innerText()).toBe('Two');
});

describe("validateOn: 'blur'", () => {
  const html = post(text('a') + slot('a') + text('b', '', 'required') + slot('b'));
  const wired = (schema = SHORT) => `enhance(form, { validateOn: 'blur', schema: ${schema} })`;
  const settle = (page) => page.waitForTimeout(100);

  test('shows only what was edited and left, then follows each input, and never moves the focus', async () => {
    const { page, poll } = await open(html, wired());
    await page.locator('[name=a]').pressSequentially('x');
    await settle(page);
    await poll(SLOTS).toEqual(['', '']);
    await page.keyboard.press('Tab');
    await poll(`[${SLOTS}, document.activeElement.name]`).toEqual([['Short', ''], 'b']);
    await page.locator('[name=a]').pressSequentially('y');
    await settle(page);
    await poll(SLOTS).toEqual(['Short', '']);
    await page.keyboard.type('z');
    await poll(SLOTS).toEqual(['', '']);
    await page.locator('[name=b]').pressSequentially('x');
    await page.keyboard.press('Backspace');
    await page.keyboard.press('Tab');
    await poll(SLOTS).toEqual(['', 'Please fill out this field.']);
  });

  test('does not move a button from under a click', async () => {
    const { page, poll } = await open(
      `<style>p { margin: 0; line-height: 200px }</style>${html}<button id=other onclick="log.push('click')">Go</button>`,
      wired(),
    );
    await page.locator('[name=a]').pressSequentially('x');
    await page.click('#other', { delay: 150 });
    await poll(`[log, ${SLOTS}]`).toEqual([['click'], ['Short', '']]);
  });

  test("leaves a server's error on a field that was not edited since", async () => {
    const { page, poll } = await open(html, wired(), () => [422, { a: 'Taken' }]);
    await page.fill('[name=b]', 'x');
    await page.locator('[name=a]').pressSequentially('abc');
    await page.keyboard.press('Enter');
    await poll(SLOTS).toEqual(['Taken', '']);
    await page.keyboard.press('Tab');
    await page.keyboard.type('y');
    await page.keyboard.press('Tab');
    await settle(page);
    await poll(SLOTS).toEqual(['Taken', '']);
    await page.locator('[name=a]').pressSequentially('d');
    await poll(SLOTS).toEqual(['', '']);
  });

  test('never lets a slow result overwrite a newer one', async () => {
    const slow = `z.object({ a: z.string().refine((a) => a.length > 2 || new Promise((resolve) => log.push(resolve)), 'Short') })`;
    const { page, poll } = await open(html, wired(slow));
    await page.fill('[name=a]', 'x');
    await page.keyboard.press('Tab');
    await poll('log.length > 0').toBe(true);
    await page.fill('[name=a]', 'xyz');
    await settle(page);
    await page.evaluate('log.forEach((resolve) => resolve(false))');
    await settle(page);
    await poll(SLOTS).toEqual(['', '']);
  });

  test('takes an error off a list when the list is mended', async () => {
    const { page, poll } = await open(
      post(text('l[0]') + slot('l')),
      wired("z.object({ l: z.array(z.string()).min(3, 'Three') })"),
    );
    const addRow = (at) =>
      page.evaluate(`form.firstChild.insertAdjacentHTML('afterend', '${text(`l[${at}]`)}')`);
    await page.click('#save');
    await poll(SLOTS).toEqual(['Three']);
    await addRow(1);
    await settle(page);
    await poll(SLOTS).toEqual(['Three']);
    await addRow(2);
    await poll(SLOTS).toEqual(['']);
  });
});
