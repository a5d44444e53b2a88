// The HTML standard's form submission algorithm, step by step. Each step is done by enhance, left
// to the browser, or a limit that docs/submitting.md states.
import { describe, expect, onTestFinished, test } from 'vitest';
import { livePages } from '../support/live-pages.js';
import { hidden, text } from '../support/markup.js';
import { listen } from '../support/server.js';
import { held, post, redirect, reply, slot, SLOTS, STATE } from '../support/submit-pages.js';

const open = await livePages(
  `
  export * from './src/submit/index.ts';
  export { connect } from './src/connect/index.ts';`,
  { tab: 'shared' },
);

const A = text('a', '1');
/** Once the server has answered this, it has had all that was sent before. */
const FLUSH = "fetch('/next/flush').then(() => {})";

/** Opens a page whose server notes each submit, and answers with a 204, so that the page stays. */
async function recording(html, script) {
  const requests = [];
  const opened = await open(html, script, ({ method, url, headers }) => {
    const [type, boundary = '\0'] = headers['content-type']?.split('; boundary=') ?? [];
    const body = method === 'GET' ? '' : opened.posts.at(-1).replaceAll(boundary, '');
    const by = headers['sec-fetch-mode'] === 'navigate' ? 'browser' : 'script';
    if (url !== '/next/flush')
      requests.push({ by, method, url, type, body, referred: 'referer' in headers });
    return [204];
  });
  const sent = async (count) => {
    await expect.poll(() => requests.length, { timeout: 10_000 }).toBeGreaterThanOrEqual(count);
    await opened.page.evaluate(FLUSH);
    return requests;
  };
  return { ...opened, sent };
}

describe('done by enhance', () => {
  const FIELDS = `${hidden('_charset_')}${text('t', 'é &', 'dirname=t.dir')}<textarea name="a\nb">1\n2</textarea>
    <input type=file name=f>${text('off', '1', 'disabled')}`;
  const go = (rest) => `<button id=go name=as value=go ${rest}>Go</button>`;

  test.each([
    ['the entry list, url-encoded', post(FIELDS + go())],
    ['multipart', post(FIELDS + go(), 'enctype=multipart/form-data')],
    ['plain text', post(FIELDS + go(), 'enctype=text/plain')],
    ['an unknown enctype', post(A + go(), 'enctype=application/json')],
    ['GET, in place of the query', `<form action="/next?old=1#top">${FIELDS + go()}</form>`],
    ['an unknown method', `<form method=put action=/next>${A + go()}</form>`],
    [
      "the submitter's overrides",
      `<form action=/next>${A + go('formmethod=post formaction=/b?c formenctype=multipart/form-data')}</form>`,
    ],
    ['an action under a base', `<base href=/shop/>${post(A + go(), 'action=save')}`],
    ['no action under a base', `<base href=/shop/>${post(A + go())}`],
    [
      'an image button',
      post(`${A}<input id=go type=image name=map alt=Map style="width:20px;height:20px">`),
    ],
    ['controls outside the form', `${post(A, 'id=f')}${text('b', '2', 'form=f')}${go('form=f')}`],
    [
      'controls that hide its properties',
      post(
        ['action', 'method', 'target', 'submit', 'matches']
          .map((name) => text(name, 'x'))
          .join('') + go(),
      ),
    ],
    ['the formdata event', post(A + go(), `onformdata="event.formData.append('b', '2')"`)],
    ['formnovalidate', post(text('a', '', 'required') + go('formnovalidate'))],
    ['novalidate', post(text('a', '', 'required') + go(), 'novalidate')],
    [
      'a target of _self, over that of a base',
      `<base target=_blank>${post(A + go(), 'target=_SELF')}`,
    ],
  ])("the request is the browser's own: %s", async (_, html) => {
    const { page, sent } = await recording(html, '');
    await page.click('#go');
    await sent(1);
    await page.evaluate('void enhance(form)');
    await page.click('#go');
    const [native, ...ours] = await sent(2);
    expect([native.by, ours]).toEqual(['browser', [{ ...native, by: 'script' }]]);
  });

  test('rel=noreferrer hides the referrer', async () => {
    const { page, sent } = await recording(post(A, 'rel=noreferrer'), 'enhance(form)');
    await page.click('#save');
    expect(await sent(1)).toMatchObject([{ by: 'script', referred: false }]);
  });

  test('Enter submits by the default button', async () => {
    const { page, sent } = await recording(post(A + go()), 'enhance(form)');
    await page.press('[name=a]', 'Enter');
    expect(await sent(1)).toMatchObject([{ by: 'script', body: 'a=1&as=go' }]);
  });

  test('validation fires invalid, whose listener may reword the message, and stops the submit event', async () => {
    const { page, poll, sent } = await recording(
      post(
        text('a', '', `required oninvalid="this.setCustomValidity('Yours?')"`) + slot('a'),
        `onsubmit="log.push('submit')"`,
      ),
      'enhance(form)',
    );
    await page.click('#save');
    await poll(`[${SLOTS}, log, document.activeElement.matches(':user-invalid')]`).toEqual([
      ['Yours?'],
      [],
      true,
    ]);
    expect(await sent(0)).toEqual([]);
  });

  describe.each(['form', 'document', 'window'])('a later submit listener on the %s', (target) => {
    const listening = (code) =>
      recording(
        post(A),
        `enhance(form); ${target}.addEventListener('submit', (event) => { ${code} })`,
      );

    test.each(['', 'event.stopPropagation()'])(
      'writes a control before it is read; %s',
      async (more) => {
        const { page, sent } = await listening(`form.a.value = 2; ${more}`);
        await page.click('#save');
        expect(await sent(1)).toMatchObject([{ by: 'script', body: 'a=2' }]);
      },
    );

    test('takes the submit over, and it is sent once', async () => {
      const { page, sent } = await listening(
        "event.preventDefault(); fetch('/own', { method: 'POST' })",
      );
      await page.click('#save');
      expect(await sent(1)).toMatchObject([{ url: '/own' }]);
    });
  });

  test('method=dialog closes the dialog with its result, and sends nothing', async () => {
    const { page, poll, sent } = await recording(
      `<dialog open><form method=dialog target=_blank>${go()}</form></dialog>`,
      'enhance(form)',
    );
    await page.click('#go');
    await poll('[form.parentNode.open, form.parentNode.returnValue]').toEqual([false, 'go']);
    expect(await sent(0)).toEqual([]);
  });

  test('a GET goes to its page', async () => {
    const { page } = await open(
      `<form action=/next#hits>${A + go()}</form>`,
      'enhance(form)',
      reply(200, 'Hits'),
    );
    await page.click('#go');
    await page.waitForURL('**/next?a=1&as=go#hits');
  });

  test('a POST by the method option is not repeated as a GET', async () => {
    const { page, poll } = await open(
      `<form action=/next>${go()}</form>`,
      "enhance(form, { method: 'POST' })",
      reply(200, 'Thanks'),
    );
    await page.click('#go');
    await poll(STATE).toBe('done');
  });

  test('a redirect to the same page loads it anew, with a fragment too', async () => {
    const { page, poll } = await open(post(A, 'action=/save#notes'), 'enhance(form)', () => [
      303,
      {},
      { location: '/' },
    ]);
    await page.evaluate("log.push('old')");
    await Promise.all([page.waitForEvent('load'), page.click('#save')]);
    await poll('[log, location.hash]').toEqual([[], '#notes']);
  });

  test('Back after a redirect finds a form that can be sent', async () => {
    const { page, poll, posts } = await open(
      post(A),
      'enhance(form)',
      redirect('/next', reply(200, 'Saved')),
    );
    await page.click('#save');
    await page.waitForURL('**/next');
    await page.goBack({ waitUntil: 'commit' });
    await poll("window.form?.hasAttribute('aria-busy')").toBe(false);
    expect(posts).toHaveLength(1);
  });

  test.each([
    'enhance(form)',
    'enhance(form); enhance(form)',
    'enhance(form, { cancelable: false }); enhance(form, { cancelable: false })',
    'enhance(form); connect(form)',
    'var stop = enhance(form); form.onclick = () => { stop(); stop = enhance(form) }',
  ])('a double click sends once: %s', async (script) => {
    const { answer, release } = held();
    const { page, poll, posts } = await open(post(A), script, answer);
    await page.dblclick('#save');
    release([200, {}]);
    await poll("form.hasAttribute('aria-busy')").toBe(false);
    expect(posts).toEqual(['a=1']);
  });
});

describe('left to the browser', () => {
  const FRAME = '<iframe name=side></iframe>';

  test.each([
    [
      'form.submit()',
      post(A),
      "form.querySelector('button').onclick = () => (form.submit(), false)",
    ],
    ['a listener that stops all others', post(A, 'onsubmit="event.stopImmediatePropagation()"')],
    ['a target', post(A, 'target=side') + FRAME],
    ['the target of a base', `<base target=side>${post(A)}${FRAME}`],
    ['a target of _top', post(A, 'target=_top')],
  ])('%s', async (_, html, more = '') => {
    const { page, sent } = await recording(
      html,
      `enhance(form, { onSuccess: () => log.push(1) }); ${more}`,
    );
    await page.click('#save');
    expect(await sent(1)).toMatchObject([{ by: 'browser', body: 'a=1' }]);
    expect(await page.evaluate(`[log, ${STATE}]`)).toEqual([[], undefined]);
  });

  test('a Preview button opens its window, and is no save', async () => {
    const { page, poll, posts } = await open(
      post(`${A}<button formtarget=_blank formaction=/preview>Preview</button>`),
      'var order = connect(form, { draft: true, onSuccess: () => log.push(1) })',
    );
    await page.fill('[name=a]', '2');
    const [popup] = await Promise.all([
      page.waitForEvent('popup'),
      page.getByText('Preview').click(),
    ]);
    await popup.waitForURL('**/preview');
    await popup.close();
    await poll('[log, order.state.status, order.state.dirty, localStorage.length]').toEqual([
      [],
      'idle',
      true,
      1,
    ]);
    expect(posts).toEqual(['a=2']);
  });

  test.each(['mailto:a@example.org', 'web+app:save'])('the action %s', async (action) => {
    const { page } = await open(post(A, `action=${action}`), 'enhance(form)');
    // An event that a script makes starts no other program.
    expect(
      await page.evaluate(
        "form.dispatchEvent(new SubmitEvent('submit', { bubbles: true, cancelable: true }))",
      ),
    ).toBe(true);
  });

  test('a form that is not in the page, or is being submitted, fires no event', async () => {
    const { page, sent } = await recording(
      post(A, 'onsubmit="this.requestSubmit()"'),
      'enhance(form)',
    );
    await page.evaluate('form.remove(); form.requestSubmit(); document.body.append(form)');
    await page.click('#save');
    expect(await sent(1)).toHaveLength(1);
  });

  test('a sandbox with no allow-forms sends nothing', async () => {
    const inner = `${post(A, 'action=/save')}<script src=/lib.js></script><script>enhance(document.forms[0])</script>`;
    const { page, sent } = await recording(
      `<iframe sandbox="allow-scripts allow-same-origin" srcdoc="${inner.replaceAll('"', '&quot;')}"></iframe>`,
      '',
    );
    await page.frameLocator('iframe').locator('form[novalidate] #save').click();
    expect(await sent(0)).toEqual([]);
  });
});

describe('limits', () => {
  test('text is UTF-8 whatever accept-charset says, and is labelled so', async () => {
    const { page, sent } = await recording(
      post(text('a', 'é'), 'accept-charset=windows-1252'),
      'enhance(form)',
    );
    await page.click('#save');
    expect(await sent(1)).toMatchObject([
      { body: 'a=%C3%A9', type: 'application/x-www-form-urlencoded; charset=UTF-8' },
    ]);
  });

  test('a page that answers a POST with no redirect is not shown', async () => {
    const { page, poll } = await open(post(A), 'enhance(form)', reply(200, 'Thanks'));
    await page.click('#save');
    await poll(`[${STATE}, document.body.innerText]`).toEqual(['done', 'Save']);
  });

  test('an action of another origin gets the form once, and its answer needs CORS', async () => {
    const methods = [];
    const other = await listen(({ method }, response) => response.end(`${methods.push(method)}`));
    onTestFinished(other.close);
    const { page, poll } = await open(post(A + slot(''), `action=${other.url}`), 'enhance(form)');
    await page.click('#save');
    await poll(STATE).toBe('failed');
    expect(methods).toEqual(['POST']);
  });

  test('connect-src governs the request, in place of form-action', async () => {
    const { page, sent } = await recording(
      `<meta http-equiv=content-security-policy content="form-action 'none'">${post(A)}`,
      'enhance(form)',
    );
    await page.click('#save');
    expect(await sent(1)).toMatchObject([{ by: 'script' }]);
  });

  test('a form that a submit listener removes is still sent', async () => {
    const { page, sent } = await recording(post(A, 'onsubmit="this.remove()"'), 'enhance(form)');
    await page.click('#save');
    expect(await sent(1)).toMatchObject([{ by: 'script', body: 'a=1' }]);
  });

  test('an action that is no URL is a failure, where the browser does nothing', async () => {
    const { page, poll } = await open(post(slot(''), 'action=http://['), 'enhance(form)');
    await page.click('#save');
    await poll(STATE).toBe('failed');
  });
});
