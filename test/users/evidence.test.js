// Who has edited, and whether the browser's own submit was saved, with real keys and navigation.
import { describe, expect, test } from 'vitest';
import { livePages } from '../support/live-pages.js';

const open = await livePages(
  ['connect', 'guard', 'state'].map((name) => `export * from './src/${name}/index.ts';`).join(''),
);

const FIELDS = (title = 'Tea') =>
  `<input name=title value="${title}"><input name=size value=s><input type=checkbox name=box>`;
const form = (title, more = '') =>
  `<form id=order method=post action=/save>${FIELDS(title)}${more}<button id=save>Save</button></form>`;
const SET = `function set(value) {
  form.elements.size.value = value;
  form.elements.size.dispatchEvent(new Event('input', { bubbles: true }));
}`;
const CHANGED = 'Object.keys(order.changes()).sort()';
const SEEN = '({ ...order.state, title: form.elements.title.value, stored: localStorage.length })';
const CLEAN = { dirty: false, draft: 'none', stored: 0 };

describe('who has edited', () => {
  test.each([
    ['connect(form, { draft: true })', ''],
    ['guard(form)', ''],
    ['track(form)', 'persist(form);'],
  ])('what scripts change until the end of load is no edit: %s', async (wire, beside) => {
    const { page, poll } = await open(
      form(),
      `${SET} ${beside} var order = ${wire};
      addEventListener('DOMContentLoaded', () => form.elements.box.click());
      addEventListener('load', () => (set('m'), (form.elements.title.value = 'Quiet')));`,
    );
    expect(await page.evaluate(CHANGED)).toEqual([]);
    await page.locator('[name=title]').press('!');
    expect(await page.evaluate(CHANGED)).toEqual(['title']);
    await poll(
      'Object.values(localStorage).map((text) => Object.keys(JSON.parse(text).parts))',
    ).toEqual([['title']]);
    await page.reload();
    await poll(CHANGED).toEqual(['title']);
    expect(await page.inputValue('[name=title]')).toContain('!');
  });

  test.each([
    ['connect(form)', ['size']],
    ["guard(form, { edits: 'any' })", ['size']],
    ["connect(form, { edits: 'user' })", []],
    ["track(form, { edits: 'user' })", []],
    ['guard(form)', []],
  ])(
    'a later synthetic event, with %s, changes %j, and is an edit after real input',
    async (wire, names) => {
      const { page } = await open(form(), `${SET} var order = ${wire}`);
      await page.evaluate("set('m')");
      expect(await page.evaluate(CHANGED)).toEqual(names);
      await page.keyboard.press('Tab');
      await page.evaluate("set('l')");
      expect(await page.evaluate(CHANGED)).toEqual(['size']);
    },
  );

  test('a click on a box is real input, and so is typing in a frame', async () => {
    const frame =
      '<iframe srcdoc="<body contenteditable oninput=parent.set(this.innerText)>"></iframe>';
    for (const [act, name] of [
      [(page) => page.click('[name=box]'), 'box'],
      [
        (page) =>
          page.frameLocator('iframe').locator('body').pressSequentially('xl', { delay: 50 }),
        'size',
      ],
    ]) {
      const { page } = await open(form('Tea', frame), `${SET} var order = guard(form)`);
      if (name === 'size') await page.click('iframe');
      await act(page);
      expect(await page.evaluate(CHANGED)).toEqual([name]);
    }
  });

  test('a widget that starts late leaves a restored draft unsaved', async () => {
    const { page, poll } = await open(form(), `${SET} var order = guard(form, { warn: false })`);
    await page.fill('[name=title]', 'Mine');
    await page.reload();
    await poll(SEEN).toMatchObject({ title: 'Mine', draft: 'restored' });
    await page.evaluate("set('m'), (form.elements.title.value = 'MINE')");
    expect(await page.evaluate('order.changes()')).toEqual({ title: 'MINE' });
  });

  test.each(['guard(form)', 'connect(form, { draft: true })'])(
    'what the page computes from a restored draft goes with that draft: %s',
    async (wire) => {
      const { page, poll } = await open(
        form('Tea', '<input name=letters readonly value=3>'),
        `${SET} var order = ${wire}, fields = form.elements;
        fields.title.oninput = () => (form.querySelector('[readonly]').value = fields.title.value.length);
        document.addEventListener('DOMContentLoaded', () => set('m'));`,
      );
      page.on('dialog', (dialog) => dialog.accept());
      await page.fill('[name=title]', 'Coffee');
      await page.reload();
      await poll(CHANGED).toEqual(['letters', 'title']);
      await page.evaluate('order.ready.then(order.discardDraft)');
      await poll(SEEN).toMatchObject({ ...CLEAN, title: 'Tea' });
    },
  );

  test('a draft does not wait for ever for a page to load', async () => {
    const { page, poll } = await open(form(), 'var order = guard(form, { warn: false })');
    await page.fill('[name=title]', 'Mine');
    await page.route('**/slow.png', () => {});
    await page.addInitScript(
      "addEventListener('DOMContentLoaded', () => (new Image().src = '/slow.png'))",
    );
    await page.reload({ waitUntil: 'domcontentloaded' });
    await poll(`[document.readyState, ${SEEN}]`).toMatchObject([
      'interactive',
      { title: 'Mine', dirty: true },
    ]);
  });

  test('a choice that only a widget tells of ends the wait for another option', async () => {
    const pick = (id) =>
      `<b onmouseup="form.owner.add(new Option('${id}', '${id}', true, true))">${id}</b>`;
    const { page, poll } = await open(
      form('Tea', `<select name=owner></select>${pick('Ada')}${pick('Grace')}`),
      'var order = connect(form, { draft: true })',
    );
    await page.click('b:text("Ada")');
    await page.reload();
    await poll('order.state.unrestored').toEqual([{ name: 'owner', value: 'Ada' }]);
    await page.click('b:text("Grace")');
    await poll('[form.owner.value, order.state.unrestored]').toEqual(['Grace', []]);
    await page.reload();
    await poll('order.state.unrestored').toEqual([{ name: 'owner', value: 'Grace' }]);
  });
});

describe.each(['guard(form, { warn: false, draft })', 'connect(form, { send: false, draft })'])(
  "the browser's own submit, with %s",
  (wire) => {
    const script = (draft = '{}') =>
      `<script src=/lib.js></script><script>var form = document.forms.order, draft = ${draft}; var order = form && ${wire}</script>`;
    const html = (status, text, headers) => (_, response) =>
      void response
        .writeHead(status, { 'content-type': 'text/html', ...headers })
        .end(`<!doctype html>${text}`);
    const redirect = (location, next) => (request, response) =>
      request.method === 'POST' ? [303, {}, { location }] : next(request, response);

    /** Edits the title and posts it. `revisit` opens the form as the server then has it. */
    async function posted(
      answer,
      { step = (page) => page.click('#save'), draft = '{}', fill = [] } = {},
    ) {
      const opened = await open(form(), `var draft = ${draft}, order = ${wire}`, answer);
      const { page } = opened;
      const url = page.url();
      for (const [name, value] of [['title', '3,5'], ...fill])
        await page.fill(`[name=${name}]`, value);
      await Promise.all([page.waitForEvent('load'), step(page)]);
      async function revisit(title = 'Tea') {
        await page.route(url, (route) =>
          route.fulfill({ contentType: 'text/html', body: form(title) + script(draft) }),
        );
        await page.goto(url);
        await page.evaluate('order.ready.then(() => {})');
      }
      return { ...opened, revisit };
    }

    test.each([
      ['a redirect to a page with no form', redirect('/next', html(200, script()))],
      ['a redirect to a blank form', redirect('/next', html(200, form() + script()))],
      ['another page', html(200, `Thanks${script()}`)],
    ])('%s is a save', async (_, answer) => {
      const { poll, revisit } = await posted(answer);
      await revisit();
      await poll(SEEN).toMatchObject(CLEAN);
    });

    test("so it is for a draft in a storage of the page's own", async () => {
      const draft = `{ storage: { getItem: (key) => localStorage.getItem('my' + key),
        setItem: (key, text) => localStorage.setItem('my' + key, text), removeItem: (key) => localStorage.removeItem('my' + key) } }`;
      const { poll } = await posted(redirect('/next', html(200, form() + script(draft))), {
        draft,
      });
      await poll(SEEN).toMatchObject(CLEAN);
    });

    test('form.submit(), which fires no event, is followed too', async () => {
      const step = (page) => page.evaluate('form.submit()');
      const { poll, revisit } = await posted(redirect('/next', html(200, script())), { step });
      await revisit();
      await poll(SEEN).toMatchObject(CLEAN);
    });

    test.each([
      ['a page with no script', redirect('/next', html(200, 'Saved'))],
      ['a preview', html(200, `<form><input type=hidden name=title value=3,5></form>${script()}`)],
      ['a sign-in page with no password', redirect('/next/sign_in?to=1', html(200, script()))],
      ['a failure', html(500, script())],
      ['a failure after a redirect', redirect('/next', html(500, script()))],
      ['a sign-in page', html(200, `<input type=password>${script()}`)],
      [
        'a page with no referrer',
        (request, response) =>
          request.method === 'POST'
            ? [303, {}, { location: '/next', 'referrer-policy': 'no-referrer' }]
            : html(200, script())(request, response),
      ],
    ])('%s leaves an offer', async (_, answer) => {
      const { poll, revisit } = await posted(answer);
      await revisit();
      await poll(SEEN).toMatchObject({ title: 'Tea', draft: 'offered', stored: 1 });
    });

    test("with no evidence, the server's own spelling ends the draft", async () => {
      const { poll, revisit } = await posted(redirect('/next', html(200, 'Saved')));
      await revisit('3,50');
      await poll(SEEN).toMatchObject({ ...CLEAN, title: '3,50', conflicts: [] });
    });

    test('but not while another field is as it was, and not after a sign-in page', async () => {
      for (const [answer, fill] of [
        [redirect('/next', html(200, 'Saved')), [['size', 'l']]],
        [redirect('/next/login', html(200, `<input type=password>${script()}`)), []],
      ]) {
        const { poll, revisit } = await posted(answer, { fill });
        await revisit('Theirs');
        await poll(SEEN).toMatchObject({ title: 'Theirs', draft: 'offered', stored: 1 });
      }
    });

    test('a redirect back with errors above the form, and no values, brings the edits back', async () => {
      const list = '<div class="alert alert-danger"><ul><li>No</li></ul></div>';
      const { poll } = await posted(redirect('/next', html(200, list + form() + script())));
      await poll(SEEN).toMatchObject({ title: '3,5', dirty: true, stored: 1 });
    });

    test('a refusal that spells a value otherwise is no conflict', async () => {
      const refusal = form('3,50', '<p class=errorlist>No</p>');
      const { poll, revisit } = await posted(html(200, refusal + script()));
      await poll(SEEN).toMatchObject({ title: '3,50', dirty: true, conflicts: [], stored: 1 });
      await revisit();
      await poll(SEEN).toMatchObject({ title: '3,50', draft: 'restored', conflicts: [] });
    });

    test('a text that was only cleared is unsaved in the form that comes again with no mark', async () => {
      const { poll } = await posted(html(200, form('') + script()), { fill: [['title', '']] });
      await poll(SEEN).toMatchObject({ title: '', dirty: true, stored: 1 });
    });

    test("what the page's own listener makes of a text is what is saved", async () => {
      const step = async (page) => {
        await page.evaluate("form.onsubmit = () => void (form.elements.title.value = 'Tidy')");
        await page.click('#save');
      };
      const { poll, revisit } = await posted(redirect('/next', html(200, script())), { step });
      await revisit();
      await poll(SEEN).toMatchObject(CLEAN);
    });

    test.each([
      ['name=preview', html(200, `<p>3,5</p>${script()}`), 'offered'],
      ['formaction=/look', html(200, `<p>3,5</p>${script()}`), 'offered'],
      ['formaction=/remove-picture', redirect('/next', html(200, form() + script())), 'offered'],
      ['formaction=/publish', redirect('/next', html(200, script())), 'none'],
    ])(
      'a button with %s leaves the draft as the evidence has it',
      async (attribute, answer, draft) => {
        const step = async (page) => {
          await page.evaluate(`save.outerHTML = '<button id=save ${attribute}>Go</button>'`);
          await page.click('#save');
        };
        const { poll, revisit } = await posted(answer, { step });
        await revisit();
        await poll(SEEN).toMatchObject({ draft });
      },
    );

    test('a reset of a refusal goes back to what was refused, which is unsaved', async () => {
      const refusal = form('3,5', '<p class=errorlist>No</p><button type=reset>Reset</button>');
      const { page, poll } = await posted(html(200, refusal + script()));
      await poll(SEEN).toMatchObject({ dirty: true, stored: 1 });
      await page.getByText('Reset').click();
      await page.evaluate('new Promise((resolve) => setTimeout(resolve, 200))');
      await poll(SEEN).toMatchObject({ dirty: true });
    });

    test('a link that is followed while the post hangs does not pass for its answer', async () => {
      const step = (page) =>
        page.evaluate(
          `save.click(); setTimeout(() => document.body.appendChild(Object.assign(document.createElement('a'), { href: '/next' })).click(), 100)`,
        );
      const answer = (request, response) =>
        request.method === 'POST'
          ? undefined
          : request.url === '/next'
            ? [302, {}, { location: '/next/' }]
            : html(200, script())(request, response);
      const { poll, revisit } = await posted(answer, { step });
      await revisit();
      await poll(SEEN).toMatchObject({ draft: 'offered' });
    });

    test('what is typed after the post outlives its save', async () => {
      const step = (page) =>
        page.evaluate(
          `save.click(); form.size.focus(); document.execCommand('insertText', false, 'x')`,
        );
      const { page, poll, revisit } = await posted(redirect('/next', html(200, script())), {
        step,
      });
      await revisit('3,50');
      await poll(CHANGED).toEqual(['size']);
      expect(await page.evaluate('order.state.conflicts')).toEqual([]);
    });
  },
);

test.each([
  ['action', "form.action = '/posts/' + (sessionStorage.id ?? 1)"],
  ['hidden id', 'form.order_id.value = sessionStorage.id ?? 1'],
])(
  'a draft is only offered to a form with another %s, and comes back in its own',
  async (_, setUp) => {
    const { page, poll } = await open(
      form('Tea', '<input type=hidden name=order_id>'),
      `${setUp}; var order = guard(form, { warn: false })`,
    );
    const show = async (id) => (await page.evaluate(`sessionStorage.id = ${id}`), page.reload());
    await page.fill('[name=title]', 'First');
    await show(2);
    await poll(SEEN).toMatchObject({ title: 'Tea', draft: 'offered' });
    await page.fill('[name=title]', 'Second');
    for (const [id, title] of [
      [1, 'First'],
      [2, 'Second'],
    ]) {
      await show(id);
      await poll(SEEN).toMatchObject({ title, dirty: true, conflicts: [] });
    }
  },
);

test('the guard changes nothing of what the page does', async () => {
  const { page, posts } = await open(
    form(
      'Tea',
      '<input name=code required><button type=reset>Reset</button><p data-error-for=code></p>',
    ),
    `var before = form.outerHTML, order = guard(form);
    form.addEventListener('reset', (event) => setTimeout(() => log.push(event.defaultPrevented)))`,
  );
  expect(await page.evaluate('order.ready.then(() => form.outerHTML === before)')).toBe(true);
  await page.fill('[name=title]', 'Mine');
  await page.click('#save');
  expect([posts, await page.textContent('[data-error-for]')]).toEqual([[], '']);
  await page.getByText('Reset').click();
  await expect.poll(() => page.evaluate(`[log, ${SEEN}]`)).toMatchObject([[false], CLEAN]);
  await page.fill('[name=code]', 'x');
  await Promise.all([page.waitForURL('**/save'), page.click('#save')]);
  expect(posts).toEqual(['title=Tea&size=s&code=x']);
});

test("a page's own script tells the guard how its save has ended", async () => {
  const { page, poll } = await open(
    form(),
    "var order = guard(form); form.addEventListener('submit', (event) => event.preventDefault())",
  );
  await page.fill('[name=title]', 'Mine');
  await page.click('#save');
  await page.evaluate('order.failed()');
  await poll(SEEN).toMatchObject({ status: 'failed', dirty: true, stored: 1 });
  await page.click('#save');
  await page.evaluate("order.saved({ title: 'MINE' })");
  await poll(SEEN).toMatchObject({ ...CLEAN, status: 'done', title: 'MINE' });
});

test.each([
  ["{ edits: 'real' }", 'edits to be one of any, user'],
  ["{ errorSelector: '[' }", 'errorSelector to be a CSS selector'],
  ['{ errorSelector: 3 }', 'errorSelector to be a CSS selector'],
  ["{ draft: 'yes' }", 'draft to be true or options'],
  ['{ onError: 1 }', 'onError to be a function'],
])('guard(form, %s) is refused', async (options, message) => {
  const { page } = await open(form(), '');
  await expect(page.evaluate(`guard(form, ${options})`)).rejects.toThrow(message);
});

test('with delay: 0, the URL has the last value of a slider that is dragged', async () => {
  const { page, poll } = await open(
    '<form><input name=n type=range min=0 max=1000 value=0></form>',
    "syncUrl(form, { delay: 0 }); navigation.addEventListener('currententrychange', () => log.push(1))",
  );
  await page.evaluate(async () => {
    const [slider] = document.forms[0].elements;
    for (slider.value = 1; slider.value < 300; slider.stepUp()) {
      slider.dispatchEvent(new Event('input', { bubbles: true }));
      await new Promise((resolve) => setTimeout(resolve));
    }
    slider.dispatchEvent(new Event('change', { bubbles: true }));
  });
  await poll('location.search').toBe('?n=300');
  expect(await page.evaluate('log.length')).toBeLessThan(100);
});
