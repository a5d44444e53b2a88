// What only one library does to a form.
import { describe, expect, test } from 'vitest';
import { MORPH, pageFor } from './libraries.js';
import { EDIT, KEY, openOrder } from './site.js';

const UNSAVED = { dirty: true, stored: [KEY] };
const REFRESH = `Turbo.renderStreamMessage('<turbo-stream action=refresh></turbo-stream>')`;
const stream = (html, method = '') =>
  `<turbo-stream action=replace ${method} target=order><template>${html}</template></turbo-stream>`;

describe('Turbo', () => {
  test.each([
    ['connect', 'draft warn', [KEY]],
    ['auto', 'warn', []],
  ])(
    'a morphing refresh keeps the edits, the caret and a password: %s, %s',
    async (way, words, stored) => {
      const extra = '<input id=pin type=password name=pin>';
      const { page, site } = await openOrder(pageFor('Turbo morphing', way, words, { extra }));
      await page.fill('#pin', 'sesame');
      await page.click('#add');
      await page.keyboard.type('C');
      await page.fill('#title', 'Mine');
      await page.keyboard.press('ArrowLeft');
      site.order = {
        title: 'Tea',
        note: 'Theirs',
        lines: [...site.order.lines, { id: '20', sku: 'T' }],
      };
      await page.rendering(() => page.evaluate(REFRESH));
      await page.shows({
        dirty: true,
        stored,
        title: 'Mine',
        note: 'Theirs',
        lines: '7,A,8,B,20,T,C',
        draft: 'none',
      });
      await page.until('document.activeElement.selectionStart').toBe(3);
      expect(await page.evaluate('Object.keys(order().changes()).sort()')).toEqual([
        'lines',
        'pin',
        'title',
      ]);
      expect(await page.evaluate('JSON.stringify(localStorage)')).not.toContain('sesame');
      // Enter presses the first submit button, which must still be Save.
      await page.keyboard.press('Enter');
      await page.shows({ heading: '/orders/1', stored: [] });
      expect(site.posts).toEqual([
        expect.stringMatching(/^title=Mine&note=Theirs&pin=sesame&.*\[3]\[sku]=C$/),
      ]);
      expect(page.asked).toEqual([]);
    },
  );

  test('a refresh of a clean form moves the baseline, and leaves an offer an offer', async () => {
    const { page, site } = await openOrder({
      scripts: ['turbo', 'auto'],
      head: `${MORPH}<style>form:not([data-draft=offered]) #restore { display: none }</style>`,
      form: 'data-formwire=native',
      main: `configure({ ...forTurbo, draft: { restore: 'ask' } });`,
    });
    await page.fill('#title', 'Mine');
    await page.reload();
    await page.shows({ draft: 'offered' });
    site.order.note = 'Theirs';
    await page.rendering(() => page.evaluate(REFRESH));
    await page.shows({
      title: 'Tea',
      note: 'Theirs',
      dirty: false,
      draft: 'offered',
      stored: [KEY],
    });
    await page.click('#restore');
    await page.shows({ ...UNSAVED, title: 'Mine', note: 'Theirs' });
    await page.until('document.activeElement.id').toBe('title');
  });

  test.each(['', 'method=morph'])(
    'a stream with errors is a refusal, be its status 200: %s',
    async (method) => {
      const { page, site } = await openOrder(pageFor('Turbo Drive', 'auto'));
      site.answer = (sent) => [
        200,
        stream(site.form(sent, sent.title === 'bad' ? 'No' : ''), method),
        { 'content-type': 'text/vnd.turbo-stream.html' },
      ];
      await page.fill('#title', 'bad');
      await page.rendering(() => page.click('#save'));
      await page.shows({ ...UNSAVED, error: 'No' });
      await page.fill('#title', 'Good');
      await page.rendering(() => page.click('#save'));
      // With the values that were sent and no mark, it may be a refusal in other words.
      await page.shows({ ...UNSAVED, title: 'Good', error: '' });
      expect(await page.evaluate(`JSON.parse(localStorage['${KEY}']).sent`)).toBe(true);
      await page.fill('#title', 'Best');
      site.answer = (sent) => [
        200,
        stream(site.form({ ...sent, title: 'BEST' }), method),
        { 'content-type': 'text/vnd.turbo-stream.html' },
      ];
      await page.rendering(() => page.click('#save'));
      await page.shows({ title: 'BEST', dirty: false, stored: [] });
    },
  );

  test("a frame's link asks if the form is in that frame", async () => {
    const around = (
      html,
    ) => `<turbo-frame id=frame><a id=inner href=/inner>In</a>${html}</turbo-frame>
      <turbo-frame id=side><a id=other href=/other>Out</a></turbo-frame>`;
    const { page } = await openOrder(pageFor('Turbo Frames', 'auto', undefined, { around }));
    await page.fill('#title', 'Mine');
    await page.click('#other');
    await page.waitForSelector('#side[complete]');
    page.agrees = false;
    await page.click('#inner');
    await page.shows({ ...UNSAVED, title: 'Mine' });
    page.agrees = true;
    await page.click('#inner');
    await page.shows({ title: '', stored: [KEY] });
    expect(page.asked).toEqual(['confirm', 'confirm']);
  });

  test('with no draft, a cached Back is unsaved, and a link to the form starts afresh', async () => {
    const { page } = await openOrder(pageFor('Turbo Drive', 'auto', 'warn'));
    await page.fill('#title', 'Mine');
    await page.click('#away');
    await page.shows({ heading: '/about' });
    await page.evaluate('history.back()');
    await page.shows({ title: 'Mine', dirty: true });
    await page.click('#away');
    await page.shows({ heading: '/about' });
    await page.click('#edit');
    await page.shows({ title: 'Tea', dirty: false });
  });

  test('a Stimulus controller connects each rendering, and stops the last', async () => {
    const { page } = await openOrder({
      scripts: ['turbo', 'stimulus', 'calls'],
      form: 'data-controller=order',
      main: `Stimulus.Application.start().register('order', class extends Stimulus.Controller {
        connect() { this.order = connect(this.element, { ...forTurbo, draft: true, warn: true }); }
        disconnect() { this.order.stop(); }
      });`,
    });
    await page.fill('#title', 'bad');
    await page.rendering(() => page.click('#save'));
    await page.shows({ ...UNSAVED, error: 'Not this title' });
    await page.fill('#title', 'Tea');
    await page.shows({ dirty: false, stored: [] });
  });

  test('where formwire sends, a refresh keeps the edits, and the form is posted once', async () => {
    const { page, site } = await openOrder({
      scripts: ['turbo', 'auto'],
      head: MORPH,
      form: 'data-formwire=warn',
    });
    await page.fill('#title', 'Mine');
    await page.rendering(() => page.evaluate(REFRESH));
    await page.shows({ title: 'Mine', dirty: true });
    await page.click('#save');
    await page.shows({ heading: '/orders/1' });
    expect([site.posts.length, page.asked]).toEqual([1, []]);
  });
});

test("with no preset, warn cancels a router's pushState", async () => {
  const main = `addEventListener('DOMContentLoaded', () => connect(document.forms[0], { warn: true }));`;
  const { page } = await openOrder({ scripts: ['calls'], main });
  await page.fill('#title', 'Mine');
  for (const [agrees, path] of [
    [false, EDIT],
    [true, '/next'],
  ]) {
    page.agrees = agrees;
    await page.evaluate(`history.pushState(null, '', '/next')`);
    await page.shows({ path });
  }
  expect(page.asked).toEqual(['confirm', 'confirm']);
});

describe('htmx', () => {
  test('a 200 with errors that is swapped into the form is a refusal, and a 204 a save', async () => {
    const form = 'hx-post=/orders/1';
    const inside = (html) => html.replace(/^<form[^>]*>|<\/form>$/g, '');
    const refusal = (_, html) => [200, inside(html)];
    const { page, site } = await openOrder(
      pageFor('hx-boost', 'auto', undefined, { form, refusal, body: '' }),
    );
    await page.fill('#title', 'bad');
    await page.click('#add');
    await page.keyboard.type('C');
    await page.rendering(() => page.click('#save'));
    await page.shows({
      ...UNSAVED,
      status: 'invalid',
      error: 'Not this title',
      lines: '7,A,8,B,C',
    });
    site.answer = () => [204];
    await page.click('#save');
    await page.shows({ dirty: false, stored: [], status: 'done', error: '' });
  });

  test('what is typed before a delayed swap outlives it', async () => {
    const form = 'hx-post=/orders/1 hx-select=#order hx-swap="outerHTML swap:300ms"';
    const { page } = await openOrder(pageFor('hx-boost', 'connect', undefined, { form, body: '' }));
    await page.fill('#title', 'bad');
    await page.evaluate(() =>
      addEventListener(
        'htmx:afterRequest',
        () => {
          const note = Object.assign(document.querySelector('#note'), { value: 'Later' });
          note.dispatchEvent(new Event('input', { bubbles: true }));
        },
        { once: true },
      ),
    );
    await page.rendering(() => page.click('#save'));
    await page.shows({ ...UNSAVED, title: 'bad', note: 'Later', error: 'Not this title' });
  });

  test('polling asks nothing, and keeps the edits', async () => {
    const around = (html) =>
      `<div id=live hx-get=/orders/1/edit hx-trigger=tick hx-select=#order>${html}</div>`;
    const { page, site } = await openOrder(pageFor('hx-boost', 'connect', 'warn', { around }));
    await page.fill('#title', 'Mine');
    site.order.note = 'Theirs';
    await page.rendering(() => page.evaluate(`htmx.trigger('#live', 'tick')`));
    await page.shows({ title: 'Mine', note: 'Theirs', dirty: true });
    expect([await page.evaluate('order().changes()'), page.asked]).toEqual([{ title: 'Mine' }, []]);
  });
});

describe('Unpoly', () => {
  test('a validation is no save, an overlay asks nothing, and a 204 is a save', async () => {
    const extra = '<a id=help href=/help up-layer=new>Help</a>';
    const { page, site } = await openOrder(pageFor('Unpoly', 'connect', undefined, { extra }));
    site.answer = (sent) => [
      200,
      site.layout(site.form({ ...sent, title: sent.title.toUpperCase() })),
    ];
    await page.fill('#title', 'Mine');
    await page.rendering(() => page.evaluate(`void up.validate('#order')`));
    await page.shows({ ...UNSAVED, title: 'MINE' });
    await page.click('#help');
    await page.waitForSelector('up-modal h1');
    await page.evaluate('up.layer.dismiss()');
    site.answer = () => [204];
    await page.click('#save');
    await page.shows({ dirty: false, stored: [], status: 'done' });
    expect(page.asked).toEqual([]);
  });
});

test('what the user types before htmx tells of the form is an edit, and what a script sets is none', async () => {
  const head = `<meta name=htmx-config content='{"defaultSettleDelay":60000}'>`;
  const { page } = await openOrder(
    pageFor('hx-boost', 'connect', undefined, { head, start: '/start' }),
  );
  await page.click('#edit');
  await page.fill('#title', 'Mine');
  await page.fill('[name="lines[1][sku]"]', 'B2');
  await page.evaluate(`note.value = 'Set'; htmx.trigger('body', 'htmx:load')`);
  await page.shows(UNSAVED);
  expect(await page.evaluate('Object.keys(order().changes()).sort()')).toEqual(['lines', 'title']);
  await page.reload();
  await page.shows({ ...UNSAVED, title: 'Mine', note: 'Green', lines: '7,A,8,B2' });
});
