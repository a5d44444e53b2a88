// `enhance`, `persist` and `syncUrl` by themselves, and rails-ujs.
import { describe, expect, test } from 'vitest';
import { LIBRARIES } from './libraries.js';
import { sampleOf } from './recipes.js';
import { bundle, EDIT, KEY, openOrder } from './site.js';

const THREE = ['Turbo Drive', 'hx-boost', 'Unpoly'];

/** A page of a library, which runs `code` for each `form`. */
function pageWith(name, code, more) {
  const { script, each, setUp = '', ...page } = LIBRARIES[name];
  return {
    ...page,
    scripts: [script, 'calls'],
    main: `${setUp} (${each})((form) => { ${code} });`,
    ...more,
  };
}

test.each(THREE)('%s: enhance and connect post once', async (name) => {
  for (const call of ['enhance', 'connect']) {
    const { page, site } = await openOrder(pageWith(name, `${call}(form);`));
    await page.fill('#title', 'Mine');
    await page.click('#save');
    await page.shows({ heading: '/orders/1' });
    expect(site.posts).toHaveLength(1);
  }
});

test('hx-boost: persist stores a last edit under the key of its own page', async () => {
  const { page } = await openOrder(pageWith('hx-boost', 'persist(form);'));
  await page.fill('#title', 'Old');
  await page.shows({ stored: [KEY] });
  await page.evaluate(() => {
    const title = Object.assign(document.querySelector('#title'), { value: 'New' });
    title.dispatchEvent(new Event('input', { bubbles: true }));
    document.querySelector('#away').click();
  });
  await page.shows({ heading: '/about' });
  await page.until('JSON.stringify(localStorage)').toContain('New');
  await page.click('#edit');
  await page.shows({ path: EDIT, title: 'New', stored: [KEY] });
});

describe.each(THREE)('%s sends the GET', (name) => {
  test.each([
    'syncUrl(form).ready',
    `connect(form, { ...${LIBRARIES[name].preset}, url: true }).ready`,
  ])('a box that is ticked by default stays unticked: %s', async (call) => {
    const around = () => `<form id=order action=/search ${LIBRARIES[name].form ?? ''}>
        <input id=stock type=checkbox name=stock checked><button id=go>Go</button></form>`;
    const code = `${call}.then(() => (form.dataset.ready = ''));`;
    const { page } = await openOrder(pageWith(name, code, { around, start: '/search' }));
    await page.waitForSelector('[data-ready]');
    await page.uncheck('#stock');
    await page.rendering(() => page.click('#go'));
    await page.waitForSelector('[data-ready]');
    expect([await page.isChecked('#stock'), new URL(page.url()).search]).toEqual([
      false,
      '?stock=',
    ]);
  });
});

describe('rails-ujs', () => {
  const onLoad = (code) =>
    `addEventListener('DOMContentLoaded', () => { const form = document.forms[0]; ${code} });`;

  test("the manual's preset follows a remote form, which sends no entry for its list", async () => {
    const main = `${await bundle(sampleOf('Another library'))}
      ${onLoad('connect(form, { ...forRemote, draft: true });')}`;
    const { page, site } = await openOrder({
      scripts: ['ujs', 'calls'],
      form: 'data-remote=true',
      main,
    });
    await page.fill('#title', 'bad');
    await page.click('#save');
    await page.shows({ status: 'invalid', dirty: true, stored: [KEY] });
    await page.fill('#title', 'Good');
    await page.click('#save');
    await page.shows({ status: 'done', dirty: false, stored: [] });
    expect(site.posts[1]).toBe(
      'title=Good&note=Green&lines[0][id]=7&lines[0][sku]=A&lines[1][id]=8&lines[1][sku]=B',
    );
  });

  test.each(['enhance', 'connect'])('%s enables a data-disable-with button again', async (call) => {
    const extra = '<button id=send data-disable-with=Wait>Send</button>';
    const { page, site } = await openOrder({
      scripts: ['ujs', 'calls'],
      extra,
      main: onLoad(`${call}(form);`),
    });
    const release = site.hold();
    await page.fill('#title', 'bad');
    await page.click('#send');
    await page.waitForSelector('#send:disabled');
    release();
    await page.shows({ error: 'Not this title' });
    await page.waitForSelector('#send:enabled:text("Send")');
    expect(site.posts).toHaveLength(1);
  });
});
