// What each library's answers and steps mean to the guard.
import { describe, expect, test } from 'vitest';
import { EDIT, KEY, openOrder } from './site.js';

const CLEAN = { dirty: false, stored: [] };
const UNSAVED = { dirty: true, stored: [KEY] };
const IS_SENT = `JSON.parse(localStorage['${KEY}'] ?? '{}').sent`;
const STREAM = { 'content-type': 'text/vnd.turbo-stream.html' };
const SLOT = '<p id=problem data-error-for></p>';

async function edited(library, { form = '', ...more } = {}) {
  const site = await openOrder({
    scripts: [library, 'guard'],
    form: `data-formwire=guard ${form}`,
    ...more,
  });
  await site.page.fill('#title', 'Mine');
  return site;
}

describe.each(['htmx', 'htmx4'])('%s', (library) => {
  const POST = 'hx-post=/orders/1 hx-select=#order hx-swap=outerHTML';
  const open = (form = POST, more) => edited(library, { form, ...more });

  test.each([
    ['HX-Redirect', '/login'],
    ['HX-Location', '/login'],
    ['HX-Location', '{"path":"\\/login","target":"body"}'],
  ])('%s to %s leaves an offer', async (header, to) => {
    const { page, site } = await open();
    const url = page.url();
    site.answer = () => [200, '', { [header]: to }];
    await page.click('#save');
    await page.shows({ heading: 'Login', stored: [KEY] });
    await page.goto(url);
    await page.shows({ title: 'Tea', draft: 'offered' });
  });

  test.each(['HX-Redirect', 'HX-Location'])('%s to any other page is a save', async (header) => {
    const { page, site } = await open();
    site.answer = () => [200, '', { [header]: '/orders' }];
    await page.click('#save');
    await page.shows({ heading: '/orders', stored: [] });
    expect(page.asked).toEqual([]);
  });

  test.each([
    ['by hx-target', 'hx-target=#problem', 'No', {}],
    ['by HX-Retarget', '', 'No', { 'HX-Retarget': '#problem' }],
    ['out of band', 'hx-swap=none', '<p id=problem hx-swap-oob=innerHTML>No</p>', {}],
  ])('a 200 that only writes into a slot is a refusal: %s', async (_, more, html, headers) => {
    const { page, site } = await open(`hx-post=/orders/1 ${more}`, { extra: SLOT });
    site.answer = () => [200, html, headers];
    await page.click('#save');
    await page.until('problem.textContent').toBe('No');
    await page.shows({ ...UNSAVED, status: 'invalid' });
    site.answer = () => [200, '<a id=away hx-swap-oob=innerHTML>Saved</a>', headers];
    await page.click('#save');
    await page.shows({ ...CLEAN, status: 'done' });
  });

  test('the form with the same values is a save after a redirect to its own address, and else unknown', async () => {
    const { page, site } = await open(POST.replace('/orders/1', EDIT), { next: EDIT });
    await page.rendering(() => page.click('#save'));
    await page.shows({ ...CLEAN, title: 'Mine' });
    await page.until("!document.querySelector('.htmx-added')").toBe(true);
    site.answer = (sent) => [200, site.form(sent)];
    await page.fill('#title', 'Other');
    await page.rendering(() => page.click('#save'));
    await page.shows({ ...UNSAVED, title: 'Other' });
    await page.until(IS_SENT).toBe(true);
  });

  test.each([
    ['reset', 'form.reset()', 'Tea'],
    ['cleared', "form.elements.title.value = ''", ''],
  ])('a form that is %s after a save is clean', async (_, step, title) => {
    const main = `for (const type of ['htmx:afterRequest', 'htmx:after:request'])
      addEventListener(type, ({ target: form }) => { ${step} });`;
    const { page, site } = await open('hx-post=/orders/1 hx-swap=none', { main });
    site.answer = () => [204];
    await page.click('#save');
    await page.shows({ ...CLEAN, title, status: 'done' });
    await page.click('h1');
    await page.reload();
    await page.shows({ ...CLEAN, draft: 'none' });
    expect(page.asked).toEqual([]);
  });

  test("what the page's own listener makes of a text is what is saved", async () => {
    const main =
      "document.addEventListener('DOMContentLoaded', () => order.addEventListener('submit', () => (title.value = 'Tidy'), true));";
    const { page, site } = await open('hx-post=/orders/1 hx-swap=none', { main });
    site.answer = () => [204];
    await page.click('#save');
    await page.shows({ ...CLEAN, title: 'Tidy', status: 'done' });
    expect(site.posts[0]).toContain('title=Tidy');
  });

  test('what a script resets after a failure is offered', async () => {
    const main = `for (const type of ['htmx:afterRequest', 'htmx:after:request'])
      addEventListener(type, ({ target }) => target.reset());`;
    const { page, site } = await open('hx-post=/orders/1 hx-swap=none', { main });
    site.answer = () => [500, 'Sorry'];
    await page.click('#save');
    await page.shows({ title: 'Tea', draft: 'offered', stored: [KEY] });
    await page.click('#restore');
    await page.shows({ ...UNSAVED, title: 'Mine' });
  });
});

describe('Turbo', () => {
  test('a stream that only writes into a slot is a refusal', async () => {
    const { page, site } = await edited('turbo', { extra: SLOT });
    const update = (id, text) =>
      `<turbo-stream action="update" target="${id}"><template>${text}</template></turbo-stream>`;
    site.answer = () => [200, update('problem', 'No'), STREAM];
    await page.click('#save');
    await page.shows({ ...UNSAVED, status: 'invalid' });
    site.answer = () => [200, update('problem', '') + update('away', 'Saved'), STREAM];
    await page.click('#save');
    await page.shows({ ...CLEAN, status: 'done' });
  });

  test('a form that is reset as its submit ends is clean', async () => {
    const main = "addEventListener('turbo:submit-end', ({ target }) => target.reset());";
    const { page, site } = await edited('turbo', { main });
    site.answer = () => [
      200,
      '<turbo-stream action="remove" target="away"></turbo-stream>',
      STREAM,
    ];
    await page.click('#save');
    await page.shows({ ...CLEAN, title: 'Tea', status: 'done' });
  });

  const link = (more) => `<a id=go href=/other ${more}>Go</a>`;
  const search = (more) => `<form action=/other ${more}><button id=go>Go</button></form>`;
  test.each([
    [0, 'a link beside the form, to another frame', { inside: link('data-turbo-frame=side') }],
    [
      0,
      'one that advances the history',
      { outside: link('data-turbo-frame=side data-turbo-action=advance') },
    ],
    [0, 'such a link in its own frame', { side: link('data-turbo-action=advance') }],
    [0, 'a search for another frame', { outside: search('data-turbo-frame=side') }],
    [1, "a link from outside to the form's frame", { outside: link('data-turbo-frame=frame') }],
    [1, 'such a link in another frame', { side: link('data-turbo-frame=frame') }],
    [1, "a search for the form's frame", { outside: search('data-turbo-frame=frame') }],
    [
      1,
      'a link beside the form, to a frame that is not there',
      { inside: link('data-turbo-frame=none') },
    ],
    [1, 'a link in another frame, to the top', { side: link('data-turbo-frame=_top') }],
  ])('asks %i times for %s', async (count, _, { inside = '', outside = '', side = '' }) => {
    const around = (html) =>
      `${outside}<turbo-frame id=frame>${inside}${html}</turbo-frame><turbo-frame id=side>${side}</turbo-frame>`;
    const { page } = await edited('turbo', { around });
    await page.evaluate("addEventListener('turbo:load', () => (window.hasVisited = true))");
    await page.click('#go');
    await page.until("!!document.querySelector('[complete]') || window.hasVisited").toBe(true);
    if (/advance/.test(outside + side)) await page.until('window.hasVisited').toBe(true);
    await page.shows({ title: count ? '' : 'Mine', stored: [KEY] });
    expect(page.asked).toHaveLength(count);
  });
});

describe('Unpoly', () => {
  async function inOverlay(extra) {
    const { page } = await openOrder({
      scripts: ['unpoly', 'guard'],
      form: 'data-formwire=guard up-submit',
      start: '/start',
      extra,
    });
    await page.evaluate(`void up.layer.open({ url: '${EDIT}', animation: false })`);
    await page.fill('#title', 'Mine');
    return page;
  }

  test.each([
    ['Escape', '', (page) => page.keyboard.press('Escape')],
    ['a link into the page below', 'up-layer=root'],
    ['a link whose target the page lacks', 'up-target=#missing'],
    ['a link whose target the answer lacks', 'up-target=#note'],
  ])(
    'a dirty form in an overlay asks once: %s',
    async (_, more, step = (page) => page.click('#go')) => {
      const page = await inOverlay(`<a id=go href=/other up-follow ${more}>Go</a>`);
      await page.evaluate('document.activeElement.blur()');
      page.agrees = false;
      await step(page);
      await expect.poll(() => page.asked).toEqual(['confirm']);
      await page.shows({ title: 'Mine', dirty: true });
      page.agrees = true;
      await step(page);
      await page.shows({ title: '', stored: [expect.stringMatching(/#order$/)] });
      expect(page.asked).toHaveLength(2);
    },
  );

  test('up-autosubmit is a save', async () => {
    const { page, site, sent } = await edited('unpoly', {
      form: 'up-submit up-autosubmit',
      next: EDIT,
    });
    await sent(1);
    await page.shows({ ...CLEAN, title: 'Mine' });
    expect([site.order.title, page.asked]).toEqual(['Mine', []]);
  });
});
