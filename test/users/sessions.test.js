// A record's session in a real page: its warning, its answers, and its neighbours.
import { describe, expect, test } from 'vitest';
import { livePages } from '../support/live-pages.js';
import { select, text } from '../support/markup.js';
import { post, redirect, reply, slot, STATE } from '../support/submit-pages.js';

const open = await livePages(`export { connect } from './src/connect/index.ts';
  export { guard } from './src/guard/index.ts';
  export { track } from './src/state/index.ts';
  export { handleSubmit } from './src/submit/index.ts';`);

const FORM = post(text('title') + slot(''), 'action=/save');
const SIGN_IN = '<form method=post><input name=user><input type=password name=pass></form>';
const never = () => new Promise(() => {});

test('a Ctrl-click on a later option of a multiple select is an edit', async () => {
  const { page, poll } = await open(
    post(select('tags', ['a*', 'b'], 'multiple')),
    'var order = connect(form, { draft: true })',
  );
  await page.click('[value=b]', { modifiers: ['Control'] });
  await poll('[order.state.dirty, order.changes(), localStorage.length]').toEqual([
    true,
    { tags: ['a', 'b'] },
    1,
  ]);
});

test('a session with no validation, sending or rows keeps a draft, and warns', async () => {
  const { page, poll } = await open(FORM, 'var view = guard(form)');
  const asked = [];
  page.on('dialog', (dialog) => (asked.push(dialog.type()), dialog.accept()));
  await page.locator('[name=title]').pressSequentially('Mine');
  await page.reload();
  await poll('[form.elements.title.value, view.state]').toMatchObject([
    'Mine',
    { dirty: true, draft: 'restored' },
  ]);
  expect(asked).toEqual(['beforeunload']);
});

describe('while a save hangs, warn asks', () => {
  const HANG = '() => new Promise(() => {})';
  const LINKS = `<a id=link href=/away>Away</a><a id=route href=/route onclick="setTimeout(() => history.pushState(null, '', href)); return false">Route</a>`;

  async function submitted(script, answer = never) {
    const opened = await open(FORM + LINKS, script, answer);
    const asked = [];
    opened.page.on('dialog', (dialog) => (asked.push(dialog.type()), dialog.accept()));
    await opened.page.fill('[name=title]', 'Mine');
    await opened.page.click('#save');
    return { ...opened, asked };
  }

  describe.each([
    'connect(form, { warn: true })',
    `connect(form, { warn: true, send: ${HANG} })`,
    `track(form, { warn: true }); handleSubmit(form, ${HANG})`,
  ])('%s', (script) => {
    test.each([
      ['a link', (page) => page.click('#link').then(() => page.waitForURL('**/away'))],
      ['a reload', (page) => page.reload()],
    ])('at %s', async (_, leave) => {
      const { page, asked } = await submitted(script);
      await page.waitForSelector('[aria-busy]');
      await leave(page);
      expect(asked).toEqual(['beforeunload']);
    });
  });

  test("at a router's link", async () => {
    const { page, asked } = await submitted('connect(form, { warn: true })');
    await page.click('#route');
    await page.waitForURL('**/route');
    expect(asked).toEqual(['confirm']);
  });

  test.each(["location.assign('/away')", "history.pushState(null, '', '/away')"])(
    'but not where the sender itself moves on: %s',
    async (move) => {
      const send = `() => fetch('/save', { method: 'POST' }).then(() => (${move}, (${HANG})()))`;
      const { page, asked } = await submitted(
        `connect(form, { warn: true, send: ${send} })`,
        () => [200, {}],
      );
      await page.waitForURL('**/away');
      expect(asked).toEqual([]);
    },
  );
});

test('a 200 that is cut off in its body keeps the form dirty, and its draft', async () => {
  const cut = (_, response) =>
    void response
      .writeHead(200, { 'content-type': 'application/json' })
      .write('{"ti', () => response.destroy());
  const { page, poll } = await open(
    FORM,
    'var order = connect(form, { draft: true, savedRecord: (response) => response.json() })',
    cut,
  );
  await page.fill('[name=title]', 'Mine');
  await page.click('#save');
  await poll(`[${STATE}, order.state.dirty, localStorage.length]`).toEqual(['failed', true, 1]);
  await page.reload();
  await poll('order.state.draft').toBe('offered');
});

test.each([
  ['saved', ['/products/espresso', '/records/jam-session', '/courses/designing', '/notes/7']],
  [
    'unknown',
    ['', '/anmelden', '/users/anmelden', '/cms/index.php', '/sessions/expired', '/orders/7?back=1'],
  ],
  [
    'signed out',
    [
      '/sso/start',
      '/users/sign_in',
      '/Account/LogOn',
      '/session/new',
      '/oauth2/x',
      '/wp-login.php',
      '/x?next=/',
    ],
  ],
])('a redirect to a page with a password input is %s', async (outcome, paths) => {
  let location;
  const { page, poll } = await open(
    FORM,
    `var order = connect(form, { draft: true, onSuccess: () => (log.push('success'), false) });
    navigation.onnavigate = (event) => (log.push('sign-in'), event.preventDefault(), setTimeout(() => dispatchEvent(new Event('pageshow'))));`,
    (...exchange) => redirect(location, reply(200, SIGN_IN))(...exchange),
  );
  for (const path of paths) {
    location = `/next${path}`;
    await page.fill('[name=title]', path || 'root');
    await page.click('#save');
    await poll(`${STATE} === 'done' && log.length`).toBe(1);
    expect(
      await page.evaluate('[log.pop(), order.state.dirty, localStorage.length]'),
      path,
    ).toEqual([
      outcome === 'signed out' ? 'sign-in' : 'success',
      outcome !== 'saved',
      +(outcome !== 'saved'),
    ]);
  }
});

describe('among 200 connected forms', () => {
  const forms = Array.from({ length: 200 }, (_, at) =>
    post(text('a') + '<input type=password name=b>', `id=f${at}`),
  );
  // Each reading of a form fires `formdata`.
  const script = `for (const each of document.forms) connect(each, { draft: true, warn: true });
    var read = new Set(), searches = 0;
    addEventListener('formdata', ({ target }) => read.add(target.id));
    const { querySelectorAll } = Document.prototype;
    Document.prototype.querySelectorAll = function (selector) {
      return (searches += /password/.test(selector)), querySelectorAll.call(this, selector);
    };`;
  const widget = `<b onclick="document.forms.f3.a.value = 'picked'">Pick</b>`;

  test('a click and a key read only their own, and search no document', async () => {
    const { page, poll } = await open(forms.join(''), script);
    await page.evaluate(
      'new Promise((resolve) => setTimeout(resolve, 200)).then(() => read.clear())',
    );
    await page.click('#f3 [name=a]');
    await page.keyboard.type('x');
    await poll('localStorage.length').toBe(1);
    expect(await page.evaluate('[[...read], searches]')).toEqual([['f3'], 0]);
  });

  test("a click in a widget's popup reaches the form that was used last", async () => {
    const { page, poll } = await open(forms.join('') + widget, script);
    await page.click('#f3 [name=a]');
    await page.evaluate(
      'new Promise((resolve) => setTimeout(resolve, 200)).then(() => read.clear())',
    );
    await page.getByText('Pick').click();
    await poll('Object.values(localStorage).join()').toContain('picked');
    expect(await page.evaluate('read.size')).toBe(8);
  });
});
