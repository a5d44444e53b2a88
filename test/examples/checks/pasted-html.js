// The playground, with what real sites have in their HTML.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { button, inFrame, label } from '../page.js';

async function paste(page, html) {
  await page.goto('playground/');
  await page.text('#text').toContain('Corner');
  // A paste is one edit, and `fill` would make one for each line.
  await page.fill('#html', html.replace(/\n\s*/g, ' '));
}

/** Stands for the site that the HTML came from, and notes whatever reaches it. */
async function otherSite() {
  const heard = [];
  const server = createServer((request, response) => (heard.push(request.url), response.end()));
  server.on('connection', () => heard.push('a connection'));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => (server.closeAllConnections(), void server.close()));
  return { url: `http://127.0.0.1:${server.address().port}`, heard };
}

/** A round trip to the server and two frames, by which time what the HTML started has shown itself. */
const settle = (page) =>
  page.run(async () => {
    await fetch('/test/blank');
    await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
  });

const SHADOWING = `elements action href length lastModified querySelector querySelectorAll body name
  id style target getAttribute setAttribute getBoundingClientRect form parentNode ownerDocument
  matches closest remove submit reset toJSON`.split(/\s+/);

const FORM = '<form><input name=a value=1></form>';
const LAYOUTS = {
  'as high as the window': `<div style="min-height: 100vh; padding: 20px">${FORM}</div>`,
  absolute: `<div style="position: absolute; top: 50%; left: -9999px">${FORM}</div>`,
  fixed: `<div style="position: fixed; inset: 0; transform: translateX(100%)">${FORM}</div>`,
  'under an overlay': `${FORM}<div style="position: fixed; inset: 0; background: white"></div>`,
  'far down': `<p style="height: 300vh"></p>${FORM}<p style="height: 300vh"></p>`,
  hidden: `<div hidden><div style="display: none">${FORM.replace('<form', '$& hidden')}</div></div>`,
  'in a dialog': `<dialog>${FORM}</dialog>`,
  'in a modal': `<style>.modal { display: none !important; visibility: hidden; opacity: 0; pointer-events: none }</style><div class=modal>${FORM}</div>`,
  collapsed: `<div style="height: 0; max-height: 0; overflow: hidden">${FORM}</div>`,
  'in a closed details': `<details><summary>More</summary>${FORM}</details>`,
  inert: `<div inert>${FORM}</div>`,
  'in a page that waits for its script': `<style>html, body { display: none }</style>${FORM}`,
};

export default () => {
  test('runs no script', async ({ page }) => {
    const run = (name) => `top.document.title+=' ${name}'`;
    await paste(
      page,
      `<!doctype html><html onclick="${run('html')}"><head><script>${run('head')}</script>
      <meta http-equiv=Content-Security-Policy content="script-src * 'unsafe-inline'"></head>
      <body onload="${run('body')}" onfocus="${run('window')}"><script type=module>${run('module')}</script>
      <script src="data:text/javascript,${run('src')}"></script>
      <img src=x onerror="${run('error')}"><svg onload="${run('svg')}"><script>${run('in svg')}</script></svg>
      <details open ontoggle="${run('toggle')}"></details>
      <iframe srcdoc="<script>${run('srcdoc')}</script>"></iframe><iframe src="javascript:${run('frame')}"></iframe>
      <object data="data:text/html,<script>${run('object')}</script>"></object>
      <embed src="javascript:${run('embed')}"><a href="javascript:${run('link')}" target=_self>link</a>
      <form action="javascript:${run('action')}" onsubmit="${run('submit')}" onformdata="${run('formdata')}">
        <input name="<b>" onfocus="${run('focus')}" oninput="${run('input')}">
        <button name=go onclick="${run('click')}" formaction="javascript:${run('formaction')}">Go</button>
      </form>`,
    );
    const text = `<img src=x onerror="${run('typed')}">`;
    await page.click(inFrame('a'));
    await page.fill(inFrame('input'), text);
    await page.text('#formdata').toBe(`<b> = ${text}`);
    await page.click(inFrame(button('Go')));
    await page.text('#formdata').toBe(`<b> = ${text}\ngo = `);
    await settle(page);
    expect(await page.run(() => document.title)).toBe('Playground · formwire');
  });

  test('makes no request, and goes nowhere', async ({ page, site }) => {
    const { url, heard } = await otherSite();
    const loading = (from) => `
      ${['stylesheet', 'preconnect', 'prefetch', 'icon', 'modulepreload', 'preload as=image']
        .map((rel) => `<link rel=${rel} href=${from}/link>`)
        .join('')}
      <style>@import '${from}/import'; @font-face { font-family: F; src: url(${from}/font) }
        label { font-family: F; background: url(${from}/background) }</style>
      <script src=${from}/script></script><img src=${from}/img srcset="${from}/srcset 2x">
      <video src=${from}/video poster=${from}/poster autoplay></video><audio src=${from}/audio></audio>
      <svg><image href=${from}/image /><use href=${from}/use#a /></svg><input type=image src=${from}/button>
      <iframe src=${from}/frame></iframe><iframe srcdoc="<link rel=preconnect href=${from}>"></iframe>
      <object data=${from}/object></object><embed src=${from}/embed>`;
    await paste(
      page,
      `<!doctype html><meta http-equiv=refresh content="0; url=${url}/refresh">
      <base href=${url}/ target=_top>${loading(url)}${loading(`${site.origin}pasted`)}${loading('/pasted')}
      <a id=plain href=${url}/a ping=${url}/ping>a</a> <a id=self href=/pasted/a target=_self>b</a>
      <a id=file href=/pasted/file download>c</a>
      <svg><a xlink:href=${url}/svg><rect width=50 height=50 /></a></svg>
      <form action=${url}/action method=post target=_blank><label>Name <input name=a required></label>
        <button name=go value=1>One</button>
        <button name=go value=2 formaction=${url}/formaction formtarget=_top>Two</button></form>`,
    );
    for (const link of ['#plain', '#self', '#file', 'rect']) await page.click(inFrame(link));
    await page.click(inFrame(button('One')));
    await page.text('#text').toBe('a=&go=1');
    await page.click(inFrame(button('Two')));
    await page.text('#text').toBe('a=&go=2');
    await settle(page);
    await page.fill(inFrame(label('Name')), 'Ada');
    await page.text('#text').toBe('a=Ada');
    await page.address().toBe('/playground/');
    expect([heard, site.requests.filter((path) => path.includes('pasted'))]).toEqual([[], []]);
  });

  test("may name its fields and forms as the form's and the document's properties", async ({
    page,
  }) => {
    const fields = SHADOWING.map((name) => `<input name=${name} value=1>`).join('');
    const images = ['documentElement', 'querySelector', 'querySelectorAll', 'defaultView', 'forms']
      .map((name) => `<img name=${name}>`)
      .join('');
    await paste(
      page,
      `<form name=body hidden><input name=tick type=checkbox><button name=go>Go</button>${fields}
        <input name=file[name] value=a><input name=file[size] value=2><input name=file[lastModified] value=3>
      </form>${images}`,
    );
    const data = {
      ...Object.fromEntries(SHADOWING.map((name) => [name, '1'])),
      file: { name: 'a', size: '2', lastModified: '3' },
    };
    const object = () => page.until(() => JSON.parse(document.getElementById('object').innerText));
    await object().toEqual({ ...data, tick: false });
    await page.click(inFrame('[name=tick]'));
    await page.click(inFrame(button('Go')));
    await object().toEqual({ ...data, tick: true, go: '' });
    await page.fill(label('JSON to write'), '{ "elements": "2", "length": "3" }');
    await page.press(button('Write back'));
    await object().toEqual({ ...data, tick: true, elements: '2', length: '3' });
    await page.fill('#html', FORM);
    await page.text('#text').toBe('a=1');
  });

  test('is read as a browser parses it, and leaves the focus in the editor', async ({ page }) => {
    await paste(
      page,
      '<!doctype html><title>Old</title><table><form><tr><td><input name=a value=1 autofocus></td></tr></form></table>',
    );
    await page.text('#text').toBe('a=1');
    await page.seen('#choice').toEqual([]);
    await settle(page);
    await page.type('<input name=b>');
    await page.seen('#choice').toEqual(['Form 1: form-1Controls with no form']);
    await page.focused().toBe('html');
  });

  test('has a form for each row of a table', async ({ page }) => {
    const row = (qty) => `<tr><form><td><input name=qty value=${qty}></td></form></tr>`;
    await paste(page, `<table>${row(1)}${row(2)}</table>`);
    await page.text('#text').toBe('qty=1');
    await page.choose('#choice', 1);
    await page.text('#text').toBe('qty=2');
  });

  test('has its form in sight, in a frame that keeps its height', async ({ page }) => {
    const height = () => page.probe('read', { css: '#frame' }, 'offsetHeight');
    await paste(page, FORM);
    const plainHeight = await height();
    const found = {};
    for (const [name, html] of Object.entries(LAYOUTS)) {
      await page.fill('#html', html);
      await settle(page);
      found[name] = [await page.probe('isInSight', inFrame('input')), await height()];
    }
    const expected = Object.keys(LAYOUTS).map((name) => [name, [true, plainHeight]]);
    expect(found).toEqual(Object.fromEntries(expected));
  });
};
