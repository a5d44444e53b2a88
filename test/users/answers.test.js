// What a server may answer a submit with, and what the visitor then sees.
import { text as textOf } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { livePages } from '../support/live-pages.js';
import { hidden, select, text } from '../support/markup.js';
import { list } from '../support/rows-markup.js';
import { listen } from '../support/server.js';
import { held, post, redirect, reply, slot, SLOTS, STATE } from '../support/submit-pages.js';

const open = await livePages(
  `
  export * from './src/state/index.ts'; export * from './src/submit/index.ts';
  export { connect } from './src/connect/index.ts';
  export { editRows } from './src/rows/index.ts';`,
  { tab: 'shared' },
);

const signUp = (error = '', token = 'old', rest = 'action=/save') =>
  post(hidden('_token', token) + text('email', 'a') + slot('email', error) + slot(''), rest);
const LOGGING = "enhance(form, { onSuccess: () => log.push('success') })";
const LOGIN = '<form method=post><input name=user><input type=password name=pass></form>';
const DRAFTS = 'localStorage.length';

async function submitted(...given) {
  const opened = await open(...given);
  await opened.page.click('#save');
  return opened;
}

describe('an error that comes late', () => {
  test.each(['enhance', 'connect'])('is dropped if its field was corrected: %s', async (wire) => {
    const { answer, release } = held();
    const { page, poll } = await submitted(
      post(text('email', 'a') + slot('email') + text('zip') + slot('zip')),
      `${wire}(form)`,
      answer,
    );
    await page.fill('[name=email]', 'b');
    release([422, { email: 'Taken', zip: 'Missing' }]);
    await poll(`[${SLOTS}, document.activeElement.name]`).toEqual([['', 'Missing'], 'email']);
  });

  const row = (key, id) =>
    hidden(`lines[${key}][id]`, id) +
    hidden(`lines[${key}][_destroy]`, '0', 'data-rows-destroy') +
    text(`lines[${key}][sku]`, id) +
    slot(`lines[${key}][sku]`) +
    slot(`lines[${key}]`);
  const order = post(list('lines', row, ['7', '8']));

  describe.each(['editRows(form); enhance(form)', 'connect(form, { json: true })'])(
    '%s',
    (wire) => {
      test.each([
        ['the row', () => [422, { errors: { 'lines.0': ['Shipped'] } }]],
        ['its field', () => [422, { errors: { 'lines.0.sku': ['Shipped'] } }]],
        [
          'the row, in HTML',
          reply(422, order.replaceAll(slot('lines[0]'), slot('lines[0]', 'Shipped'))),
        ],
      ])('a removed row comes back with an error about %s', async (_, answer) => {
        const { page, poll } = await open(order, wire, answer);
        await page.getByText('Remove').first().click();
        await page.click('#save');
        await page.locator('[data-row]').first().getByText('Shipped').waitFor();
        await poll(
          "[form.elements['lines[0][_destroy]'].value, form.elements['lines[0][sku]'].disabled]",
        ).toEqual(['0', false]);
      });
    },
  );

  test('a row that is removed after the submit stays away', async () => {
    const { answer, release } = held();
    const { page, poll } = await submitted(
      order.replace('<button id', `${slot('')}$&`),
      'connect(form)',
      answer,
    );
    await page.getByText('Remove').first().click();
    release([422, { errors: { 'lines.0.sku': ['Unknown'] } }]);
    await poll(`${SLOTS}.at(-1)`).toBe('Unknown');
    expect(await page.locator('[data-row]').first().isVisible()).toBe(false);
  });
});

test("a control's exact name is never taken for a JSON pointer", async () => {
  const name = '/shop/Order.value.zip';
  for (const body of [{ errors: [{ field: name, message: 'No' }] }, { [name]: 'No' }]) {
    const { poll } = await submitted(post(text(name) + slot(name)), 'enhance(form)', () => [
      422,
      body,
    ]);
    await poll(SLOTS).toEqual(['No']);
  }
});

test('an error clears when a widget changes its select with no native event, as Select2 does', async () => {
  const { page, poll } = await submitted(
    `${post(select('size', ['s', 'l']) + slot('size'))}<b onmouseup="form.size.value = 'l'">Large</b>`,
    'enhance(form)',
    () => [422, { size: 'Sold out' }],
  );
  await poll(SLOTS).toEqual(['Sold out']);
  await page.getByText('Large').click();
  await poll(SLOTS).toEqual(['']);
});

describe('the form, rendered again', () => {
  test.each([
    '<meta charset=windows-1252>',
    '<!-- <meta charset=koi8-r> --><meta http-equiv=Content-Type content="text/html; charset=iso-8859-1">',
  ])('has the charset of its %s', async (meta) => {
    const answer = reply(200, Buffer.from(meta + signUp('Déjà pris'), 'latin1'), {
      'content-type': 'text/html',
    });
    const { poll } = await submitted(signUp(), 'enhance(form)', answer);
    await poll(SLOTS).toEqual(['Déjà pris', '']);
  });

  test.each([
    [
      'a bare slot',
      '<p data-error-for=email>Taken</p>',
      { status: 'invalid', dirty: true },
      [false],
    ],
    [
      'the values that were sent',
      post('<input name=email value=" Mine ">'),
      { status: 'done', dirty: true },
      [true],
    ],
    ['other values', post('<input name=email>'), { status: 'done', dirty: false }, []],
  ])('with %s, as a 200', async (_, html, state, sent) => {
    const { page, poll } = await open(
      post(`<input name=email>${slot('email')}`),
      'var order = connect(form, { draft: true })',
      reply(200, html),
    );
    await page.fill('[name=email]', 'Mine');
    await page.click('#save');
    await poll('order.state').toMatchObject(state);
    await poll('Object.values(localStorage).map((text) => !!JSON.parse(text).sent)').toEqual(sent);
  });

  test.each([
    ['as a 200', reply(200, signUp('Taken', 'new'))],
    ['as a 422', reply(422, signUp('Taken', 'new'))],
    ['with a list in a paragraph', reply(200, signUp('<ul><li>Taken</li></ul>', 'new'))],
    ['after a redirect', redirect('/next', reply(200, signUp('Taken', 'new')))],
    [
      'in a charset that does not exist',
      reply(200, signUp('Taken', 'new'), { 'content-type': 'text/html; charset=utf8mb4' }),
    ],
    [
      'after forms that are like it',
      reply(200, post('', 'action=/save') + signUp() + signUp('Taken', 'new')),
    ],
  ])('is a refusal, and has a fresh token: %s', async (_, answer) => {
    const { page, poll, posts } = await submitted(signUp(), LOGGING, answer);
    await poll(`[${SLOTS}, ${STATE}, document.activeElement.name, log]`).toEqual([
      ['Taken', ''],
      'invalid',
      'email',
      [],
    ]);
    await page.click('#save');
    await expect.poll(() => posts).toEqual(['_token=old&email=a', '_token=new&email=a']);
  });

  test.each([
    ['with empty slots', signUp()],
    ['with a hidden slot', signUp().replace('"email">', '"email" hidden>Taken')],
    ['where another form has errors', post(text('q') + slot('q', 'Short'), 'action=/find')],
  ])('is a success %s', async (_, html) => {
    const { poll } = await submitted(signUp(), LOGGING, reply(200, html));
    await poll(`[${SLOTS}, ${STATE}, log]`).toEqual([['', ''], 'done', ['success']]);
  });

  test('is read in its charset, with a line for each item', async () => {
    const html = signUp().replace(
      slot(''),
      '<div data-error-for="">Oh<ul><li>Déjà\n vu<li>Two</ul></div>',
    );
    const { poll } = await submitted(
      signUp(),
      LOGGING,
      reply(200, Buffer.from(html, 'latin1'), { 'content-type': 'text/html; charset=iso-8859-1' }),
    );
    await poll(SLOTS).toEqual(['', 'Oh\nDéjà vu\nTwo']);
  });

  const rows = (...each) =>
    post(each.map(([name, value, error]) => text(name, value) + slot(name, error)).join(''));

  test.each([
    [
      'share a name',
      rows(['t[]', 'a'], ['t[]', 'b']),
      rows(['t[]', 'a'], ['t[]', 'b', 'No']),
      ['', 'No'],
    ],
    [
      'have no keys',
      rows(['r[][q]', 'a'], ['r[][q]', 'b']),
      rows(['r[][q]', 'a'], ['r[][q]', 'b', 'No']),
      ['', 'No'],
    ],
    [
      'are numbered anew',
      rows(['r[17][q]', ''], ['r[0][q]', 'a'], ['r[18][q]', '']),
      rows(['r[0][q]', 'a'], ['r[1][q]', '', 'No'], ['r[2][q]', '', 'Nor']),
      ['No', '', 'Nor'],
    ],
  ])('has its errors on the right rows where they %s', async (_, sent, answered, slots) => {
    const { poll } = await submitted(sent, LOGGING, reply(200, answered));
    await poll(SLOTS).toEqual(slots);
  });

  const TRUSTED = "require-trusted-types-for 'script'";
  const policy = (rules) => `<meta http-equiv=content-security-policy content="${rules}">`;

  test.each([
    ['with no policy', ''],
    ['under Trusted Types', policy(TRUSTED)],
    ['under Trusted Types that name formwire', policy(`${TRUSTED}; trusted-types formwire`)],
  ])('runs and loads nothing, and only its text is shown, %s', async (_, head) => {
    const active = `<script>log.push('script')</script><img src=/next/img onerror="log.push('handler')">
      <iframe src=/next/frame></iframe><link rel=stylesheet href=/next/css><video src=/next/video></video>
      <style>@import '/next/import';</style><img name=querySelectorAll><input name=getAttribute type=hidden>`;
    const html = `<meta http-equiv=refresh content="0;/next/refresh"><script src=/next/js></script>
      ${signUp(`${active}&lt;b>Taken`).replaceAll('<p ', '<div ').replaceAll('</p>', '</div>')}`;
    const urls = [];
    const { page, poll } = await submitted(head + signUp(), LOGGING, (request, response) => {
      urls.push(request.url);
      reply(422, html)(request, response);
    });
    await poll(SLOTS).toEqual(['<b>Taken', '']);
    await page.evaluate("fetch('/next/last')");
    expect(await page.evaluate("[log, form.querySelectorAll('p *').length]")).toEqual([[], 0]);
    expect(urls).toEqual(['/save', '/next/last']);
  });

  test('fails clearly where the policy forbids parsing', async () => {
    const { poll, posts } = await submitted(
      policy(`${TRUSTED}; trusted-types app`) + signUp(),
      'enhance(form, { onError: ({ code, message }) => log.push(code, message) })',
      reply(200, signUp('Taken')),
    );
    await poll(`[${STATE}, ...log]`).toEqual([
      'failed',
      'unsupported-type',
      expect.stringContaining('Add formwire to its trusted-types'),
    ]);
    expect(posts).toHaveLength(1);
  });
});

describe('an attachment', () => {
  const csv = (name) =>
    reply(200, 'a,b', { 'content-type': 'text/csv', 'content-disposition': `attachment${name}` });

  test.each([
    ['; filename="a b.csv"', 'a b.csv', 'enhance(form)'],
    ["; filename=x.csv; filename*=UTF-8''%C3%A9+1.csv", 'é+1.csv', LOGGING],
    ['; filename=plain.csv', 'plain.csv', 'connect(form)'],
  ])('is downloaded: %s', async (name, expected, script) => {
    const { page, posts, poll } = await open(signUp(), script, csv(name));
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('#save')]);
    expect([download.suggestedFilename(), await textOf(await download.createReadStream())]).toEqual(
      [expected, 'a,b'],
    );
    await poll(STATE).toBe('done');
    expect(posts).toHaveLength(1);
  });

  const bytes = (text) => Buffer.from(text).toString('latin1');
  test.each([
    ['with no disposition', { 'content-type': 'text/csv' }],
    ['of a workbook', { 'content-type': 'application/vnd.ms-excel' }],
    ['in raw UTF-8', `filename="${bytes('résumé €.csv')}"`],
    ['in percent signs', 'filename="r%C3%A9sum%C3%A9%20a+b.csv"'],
    ['with a bare percent sign', 'filename="100%.csv"'],
    ['in another charset', "filename*=iso-8859-1''r%E9sum%E9.csv"],
    ['in Shift JIS', "filename*=shift_jis''%93%FA%96%7B.csv"],
  ])("has the name that the browser's own submit gives it: %s", async (_, given) => {
    const headers = given['content-type']
      ? given
      : { 'content-type': 'text/csv', 'content-disposition': `attachment; ${given}` };
    const names = [];
    for (const script of ['', 'enhance(form)']) {
      const { page } = await open(signUp(), script, (_, response) => {
        // Node writes a header as Latin-1 only beside a body of bytes.
        response.writeHead(200, headers).end(Buffer.from('a,b'));
      });
      const [download] = await Promise.all([page.waitForEvent('download'), page.click('#save')]);
      names.push(download.suggestedFilename());
    }
    expect(names[1]).toBe(names[0]);
  });

  test.each(['(response) => response.text()', '() => false'])(
    'is left to onSuccess: %s',
    async (taker) => {
      const { poll } = await submitted(
        signUp(),
        `URL.createObjectURL = () => log.push('download'); enhance(form, { onSuccess: ${taker} })`,
        csv(''),
      );
      await poll(`[${STATE}, log]`).toEqual(['done', []]);
    },
  );
});

describe('a redirect', () => {
  test("keeps the action's fragment, while its own is hidden from scripts", async () => {
    const { page } = await submitted(
      signUp('', '', 'action=/save#notes'),
      'enhance(form)',
      redirect('/next#own', reply(200, '')),
    );
    await page.waitForURL('**/next#notes');
  });

  test('with send: false keeps its own fragment, and the flash message of its page', async () => {
    const flash = ['Saved'];
    const { page } = await submitted(
      signUp(),
      'connect(form, { send: false })',
      redirect('/next#own', (...both) => reply(200, flash.pop())(...both)),
    );
    await page.waitForURL('**/next#own');
    expect(await page.innerText('body')).toBe('Saved');
  });

  test.each([
    ['a login page', 'connect', '/next/login', reply(200, LOGIN)],
    ['a broken page', 'connect', '/next/broken', reply(500, 'Oh')],
    ['a broken page', 'enhance', '/next/broken', reply(500, 'Oh')],
  ])('to %s is followed by %s, and is no success', async (_, wire, path, answer) => {
    const { page } = await submitted(
      signUp(),
      `${wire}(form, { onSuccess: () => (sessionStorage.saved = 1) })`,
      redirect(path, answer),
    );
    await page.waitForURL(`**${path}`);
    expect(await page.evaluate('sessionStorage.length')).toBe(0);
  });

  test("to a login page is left to enhance's onSuccess, whose commit and clear then do nothing", async () => {
    const { poll } = await submitted(
      post('<input name=a>'),
      `var tracker = track(form), draft = persist(form);
      form.a.value = 'Mine';
      form.a.dispatchEvent(new Event('input', { bubbles: true }));
      enhance(form, { onSuccess: ({ redirected }) => (tracker.commit(), draft.clear(), log.push(redirected)) });`,
      redirect('/next/login', reply(200, LOGIN)),
    );
    await poll('[log, tracker.dirty, localStorage.length]').toEqual([[true], true, 1]);
  });

  test.each([
    ['a page with a login box', signUp(), '/next'],
    [
      'the login page, from a form that sets a password',
      post('<input type=password name=new>'),
      '/next/login',
    ],
  ])('to %s reaches onSuccess', async (_, html, path) => {
    const { poll } = await submitted(html, LOGGING, redirect(path, reply(200, LOGIN)));
    await poll('log').toEqual(['success']);
  });

  test('to another origin is not sent again, and the error says what to do', async () => {
    const payments = await listen(reply(200, 'Pay'));
    onTestFinished(payments.close);
    const answer = () => [303, {}, { location: payments.url }];
    const { poll, posts } = await submitted(
      signUp(),
      'enhance(form, { onError: ({ message }) => log.push(message) })',
      answer,
    );
    await poll('log').toEqual([expect.stringContaining('send: false')]);
    expect(posts).toHaveLength(1);

    const { page } = await submitted(signUp(), 'connect(form, { send: false })', answer);
    await page.waitForURL(`${payments.url}/`);
  });

  test("drops a submit that whileBusy: 'latest' has kept", async () => {
    const { answer, release } = held();
    const { page, poll, posts } = await submitted(
      signUp(),
      // The page stays, and is shown again as after Back.
      `navigation.onnavigate = (event) => (event.preventDefault(), setTimeout(() => dispatchEvent(new Event('pageshow'))));
      enhance(form, { whileBusy: 'latest' })`,
      (request) => (request.method === 'POST' ? answer() : [200, {}]),
    );
    await page.click('#save');
    release([303, {}, { location: '/next' }]);
    await poll(STATE).toBe('done');
    await page.evaluate("new Promise((resolve) => setTimeout(resolve)).then(() => fetch('/next'))");
    expect(posts).toHaveLength(1);
  });
});

describe('a failure', () => {
  const drop = (_, response) =>
    void response
      .writeHead(200, { 'content-type': 'text/html' })
      .write('<', () => response.destroy());

  test.each([
    ['{}', drop, 'The connection failed, so the form may not have been saved.'],
    ["{ messages: { network: 'Hors ligne' } }", drop, 'Hors ligne'],
    [
      '{ timeout: 1 }',
      () => {},
      'The server took too long to answer, so the form may not have been saved.',
    ],
    ["{ messages: { http: 'Panne' } }", reply(500, '<h1>Trace</h1>'), 'Panne'],
    [
      '{ onSuccess: () => null.x }',
      undefined,
      'Something went wrong, so the form may not have been saved.',
    ],
  ])('is a plain sentence: %s', async (options, answer, sentence) => {
    const { poll } = await submitted(signUp(), `enhance(form, ${options})`, answer);
    await poll(`[${SLOTS}, ${STATE}]`).toEqual([['', sentence], 'failed']);
  });

  test('keeps the draft when the visitor is offline, and the next try is sent', async () => {
    const { page, context, poll, posts } = await open(signUp(), 'connect(form, { draft: true })');
    await page.fill('[name=email]', 'b');
    await context.setOffline(true);
    onTestFinished(() => context.setOffline(false));
    await page.click('#save');
    await poll(`[${SLOTS}[1], ${DRAFTS}]`).toEqual([
      expect.stringMatching(/^The connection failed/),
      1,
    ]);
    await context.setOffline(false);
    await page.click('#save');
    await poll(`[${SLOTS}, ${DRAFTS}]`).toEqual([['', ''], 0]);
    expect(posts).toHaveLength(1);
  });

  test.each(['enhance', 'connect'])(
    'is not what an abort is: %s is quiet, and unwired',
    async (wire) => {
      const { page, poll, posts } = await submitted(
        signUp(),
        `var ending = new AbortController(); ${wire}(form, { signal: ending.signal })`,
        ({ headers }) => headers['sec-fetch-mode'] === 'navigate' && [200, {}],
      );
      await expect.poll(() => posts).toHaveLength(1);
      await page.evaluate("ending.abort('Unmounted')");
      await poll(`[${SLOTS}, form.getAttributeNames()]`).toEqual([
        ['', ''],
        ['method', 'action'],
      ]);
      await page.click('#save');
      await page.waitForURL('**/save');
    },
  );
});

test('options that cannot work fail when the form is wired, and leave it as it was', async () => {
  const { page } = await open(signUp(), '');
  for (const wire of ['enhance', 'connect']) {
    for (const [options, message] of [
      ["redirect: 'manual', onProgress() {}", 'redirect option cannot work with onProgress'],
      ["json: true, method: 'get'", 'cannot have a JSON body'],
      ["mode: 'no-cors', method: 'PUT'", 'no-cors'],
      ["credentials: 'all'", 'credentials'],
      ["headers: { 'a b': 1 }", 'Invalid name'],
      ['timeout: -1', 'timeout'],
      ['follow: 3', 'cannot work in a browser'],
      ['schema: {}', 'Standard Schema'],
      ["validateOn: 'change'", 'validateOn'],
      ["onSuccess: '/thanks'", 'onSuccess'],
      ['onProgress: form', 'onProgress'],
      ['reveal: true', 'reveal'],
      ['checks() {}', 'checks'],
      ["checks: { email: '/free' }", 'email'],
    ]) {
      const thrown = await page.evaluate(
        `try { ${wire}(form, { ${options} }); '' } catch (error) { String(error) }`,
      );
      expect(thrown, options).toMatch(new RegExp(`^TypeError.*${message}`));
    }
  }
  expect(await page.evaluate('form.getAttributeNames()')).toEqual(['method', 'action']);
});
