// Text in legacy encodings, with Chromium as the oracle: what it posts, and what it decodes.
import { afterAll, describe, expect, test } from 'vitest';
import { decoderFor } from '../../src/node/decoders.ts';
import { readForm } from '../../src/node/index.ts';
import { MULTIPART, multipart, part, read, URLENCODED } from '../support/bodies.js';
import { launchChromium } from '../support/chromium.js';
import { describeFiles } from '../support/describe-files.js';
import { listen } from '../support/server.js';

const latin1 = (text) => Buffer.from(text, 'latin1');
const jose = { name: 'José' };

test.each([
  ['the option', URLENCODED, 'name=Jos%E9', 'windows-1252', jose],
  ['the header, over the option', `${URLENCODED}; charset=utf-8`, 'name=Jos%C3%A9', 'gbk', jose],
  ['_charset_, over the option', URLENCODED, 'name=Jos%C3%A9&_charset_=UTF-8', 'gbk', jose],
  ['a blank _charset_', URLENCODED, '_charset_=&name=Jos%E9', 'latin1', jose],
  ['a byte-order mark', URLENCODED, '\ufeffname=Jos%C3%A9', 'latin1', jose],
  ['a page in UTF-16', URLENCODED, 'name=Jos%C3%A9', 'utf-16', jose],
  ['JSON, which ignores the option', 'application/json', '{"name":"José"}', 'latin1', jose],
  ['a replacement character that was sent', URLENCODED, 'a=%EF%BF%BD', undefined, { a: '\ufffd' }],
  [
    "a part's own charset, over the option",
    MULTIPART,
    multipart(part('name="name"', 'José', 'Content-Type: text/plain; charset=utf-8\r\n')),
    'latin1',
    jose,
  ],
])('text is read by %s', async (_, type, body, charset, expected) => {
  expect((await read(type, body, { charset })).json()).toMatchObject(expected);
});

test.each([
  ['a value', URLENCODED, 'a=1&name=Jos%E9', undefined, 'name'],
  ['a name', URLENCODED, 'ann%E9e=1', undefined, 'ann\ufffde'],
  ['half a character', URLENCODED, '%93%FA=%93', 'shift_jis', '日'],
  ['a part', MULTIPART, latin1(multipart(part('name="name"', 'José'))), undefined, 'name'],
  ['a filename', MULTIPART, latin1(multipart(part('name="f"; filename="é"', 'x'))), 'utf-8', 'f'],
])('%s that is not valid is refused', async (_, type, body, charset, field) => {
  await expect(read(type, body, { charset })).rejects.toMatchObject({
    code: 'malformed-body',
    status: 400,
    field,
    message: expect.stringMatching(new RegExp(`"${field}" cannot be read .* charset option`)),
  });
});

test.each(['klingon', '', 1252])('the charset %j is a TypeError', async (charset) => {
  await expect(read(URLENCODED, 'a=1', { charset })).rejects.toThrow(TypeError);
});

describe('in Chromium', async () => {
  const browser = await launchChromium();
  const page = await browser.newPage();
  let receive;
  const server = await listen((request, response) => {
    if (request.method === 'POST') return receive({ request, response });
    const type = `text/html; charset=${request.url.slice(1)}`;
    response.writeHead(200, { 'content-type': type }).end('<form method=post></form>');
  });
  afterAll(() => (server.close(), browser.close()));

  /** Submits the page's form, with `text` as a name, a value and a filename. */
  function submit({ text, enctype, isLabelled }) {
    const [form] = globalThis.document.forms;
    const input = (members) => Object.assign(form.ownerDocument.createElement('input'), members);
    const transfer = new globalThis.DataTransfer();
    transfer.items.add(new File(['x'], text));
    form.replaceChildren(
      input({ name: text, value: text }),
      input({ name: 'doc', type: 'file', files: transfer.files }),
      isLabelled ? input({ name: '_charset_', type: 'hidden' }) : '',
    );
    Object.assign(form, { enctype }).submit();
  }

  async function posted(form, options) {
    const arrival = new Promise((resolve) => (receive = resolve));
    await page.evaluate(submit, form);
    const { request, response } = await arrival;
    let body;
    try {
      body = await readForm(request, options);
      return await describeFiles(body.json());
    } finally {
      await body?.cleanup();
      response.writeHead(204).end();
    }
  }

  // The second bytes of 表 in Shift_JIS, 乗 in GBK and 功 in Big5 are backslashes.
  test.each([
    ['windows-1252', 'José €œ'],
    ['Shift_JIS', '日本語①ｱ表'],
    ['EUC-KR', '한국어 똠방각하 €'],
    ['GBK', '中文€乗'],
    ['Big5', '中文功'],
    ['ISO-2022-JP', '日本語あ'],
  ])('a page in %s posts %s', async (charset, text) => {
    await page.goto(`${server.url}/${charset}`);
    for (const enctype of [URLENCODED, 'multipart/form-data']) {
      const expected = { [text]: text, doc: enctype === URLENCODED ? text : `${text}: x` };
      expect(await posted({ text, enctype }, { charset })).toEqual(expected);
      expect(await posted({ text, enctype, isLabelled: true })).toEqual({
        ...expected,
        _charset_: charset,
      });
      await expect(posted({ text, enctype })).rejects.toThrow('charset option');
    }
  });

  /** Every byte, and every pair that is one character, with the browser's text for it. */
  function decodeAll(encoding) {
    const decode = (...bytes) => new TextDecoder(encoding).decode(Uint8Array.from(bytes));
    const found = [];
    for (let lead = 0; lead < 256; lead++) {
      found.push([[lead], decode(lead)]);
      if (decode(lead) !== '\ufffd' || !/^(gbk|big5|euc|shift)/.test(encoding)) continue;
      for (let trail = 0x40; trail < 0xff; trail++) {
        const text = decode(lead, trail);
        if (!text.includes('\ufffd')) found.push([[lead, trail], text]);
      }
    }
    return JSON.stringify(found);
  }

  // Node has no table for the Hong Kong characters of Big5, nor for two rarities.
  test.each([
    ...['euc-kr', 'gbk', 'euc-jp', 'ibm866', 'koi8-r', 'koi8-u', 'macintosh'].map((it) => [it, 0]),
    ...[874, 1250, 1251, 1252, 1253, 1254, 1256, 1257, 1258].map((it) => [`windows-${it}`, 0]),
    ['windows-1255', 1],
    ['shift_jis', 1],
    ['big5', 5091],
  ])('no character of %s is misread, and at most %i are refused', async (encoding, most) => {
    const decode = decoderFor(encoding);
    const misread = [];
    let refused = 0;
    for (const [bytes, expected] of JSON.parse(await page.evaluate(decodeAll, encoding))) {
      const text = decode(Uint8Array.from(bytes)) ?? '\ufffd';
      if (text === expected) continue;
      if (text === '\ufffd') refused++;
      else misread.push(Buffer.from(bytes).toString('hex'));
    }
    expect(misread).toEqual([]);
    expect(refused).toBeLessThanOrEqual(most);
  });
});
