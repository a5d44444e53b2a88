import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FormDataEncoder } from '../../src/multipart/index.ts';
import { readForm } from '../../src/node/index.ts';
import { MULTIPART, multipart, part, read, scratchFolder, URLENCODED } from '../support/bodies.js';
import { describeFiles } from '../support/describe-files.js';
import { thrownBy } from '../support/errors.js';
import { table } from '../support/markup.js';

const JSON_TYPE = 'application/json';
const latin1 = (text) => Buffer.from(text, 'latin1');
/** An empty part with no blank line, as Werkzeug writes it. */
const bare = (parameters) => part(parameters).slice(0, -2);
const file = (filename, body = 'x') => part(`name="f"; filename="${filename}"`, body);

test.each(
  table(
    ['type', 'body', 'expected', 'options'],
    [
      [URLENCODED, '', {}],
      [
        URLENCODED,
        '?a=1&l[]=x+y&l[]=%C3%A9é&p=50%&n=01234&e',
        { '?a': '1', l: ['x y', 'éé'], p: '50%', n: '01234', e: '' },
      ],
      [URLENCODED, '\ufeffa=%2B%4&_charset_=UTF-16', { a: '+%4', _charset_: 'UTF-16' }],
      [`${JSON_TYPE}; charset=`, '{"a":"\\\\\\"[,"}', { a: '\\"[,' }],
      [
        MULTIPART,
        latin1(
          multipart(
            part('name="a"', '\xfe\xff\0x', 'Content-Type: text/plain; charset=utf-16\r\n'),
          ),
        ),
        { a: 'x' },
      ],
      [URLENCODED, 'm=a%0D%0Ab', { m: 'a\nb' }],
      [URLENCODED, 'a.b=1&a.b=2', { a: { b: '2' } }, { notation: 'dot', duplicates: 'last' }],
      [
        URLENCODED,
        'a=25&b=-1.5&c=true&d=null',
        { a: 25, b: -1.5, c: true, d: null },
        { castTypes: true },
      ],
      [
        URLENCODED,
        'a=01234&b=&c=10000000000000000000&d=1.0&e=NaN&f=-0',
        { a: '01234', b: '', c: '10000000000000000000', d: '1.0', e: 'NaN', f: '-0' },
        { castTypes: true },
      ],
      [`${URLENCODED}; Charset="ISO-8859-1"`, '%E9=%80', { é: '€' }],
      [URLENCODED, 'a=%93%FA&_charset_=Shift_JIS', { a: '日', _charset_: 'Shift_JIS' }],
      [JSON_TYPE, '\ufeff{"a":{"b[":[1,null]},"e":[]}', { a: { 'b[': [1, null] }, e: [] }],
      ['application/merge-patch+json', Buffer.from('\ufeff{"a":"é"}', 'utf16le'), { a: 'é' }],
      [MULTIPART, multipart(), {}],
      [
        'Multipart/Form-Data; BOUNDARY="b"',
        `preamble\r\n--b\r\ncontent-disposition: Form-Data; NAME=a\r\n\r\n1\r\n--b--\r\nepilogue`,
        { a: '1' },
      ],
      [
        MULTIPART,
        multipart(part('name="a"', '1'), part('name="a"'), part('name="l[]"', '\ufeffé')),
        { a: ['1', ''], l: ['\ufeffé'] },
      ],
      [
        MULTIPART,
        multipart(
          part('name="a\\"', '1'),
          part('name="b\\\\c;d"', '2'),
          part('name="%22%41"', '3'),
        ),
        { 'a\\': '1', 'b\\\\c;d': '2', '"%41': '3' },
      ],
      [
        MULTIPART,
        latin1(multipart(part('name="é"', '\x80'), part('name="_charset_"', 'windows-1252'))),
        { é: '€', _charset_: 'windows-1252' },
      ],
      [
        MULTIPART,
        latin1(multipart(part('name="a"', '\xe4', 'Content-Type: text/plain; charset=koi8-r\r\n'))),
        { a: 'Д' },
      ],
      [MULTIPART, multipart(file('', '')), {}],
      [
        MULTIPART,
        multipart(bare('name="e"'), part('name="a"', '1'), bare('name="z"')),
        { e: '', a: '1', z: '' },
      ],
      [MULTIPART, multipart(bare('name="f"; filename="a.txt"')), { f: 'a.txt: ' }],
      [
        MULTIPART,
        multipart(part('name="a"', '1'), part('name="c"', '2')).replace(/b(--)?(?=\r)/g, '$& \t'),
        { a: '1', c: '2' },
      ],
      [MULTIPART, multipart(part('\r\n name="a"', '1')), { a: '1' }],
      [
        MULTIPART,
        multipart(part('name=voilà', '1'), part('name=à ; x=1', '2')),
        { voilà: '1', à: '2' },
      ],
      [MULTIPART, multipart(file('say \\"hi\\"; ok.txt')), { f: 'say "hi"; ok.txt: x' }],
      [MULTIPART, multipart(part('name="\\"a\\\\"', '1')), { '"a\\': '1' }],
      [MULTIPART, multipart(part('name="a\\"; filename="b;c"', 'x')), { 'a\\': 'b;c: x' }],
      [MULTIPART, multipart(file('5" disk.txt')), { f: '5" disk.txt: x' }],
      [
        MULTIPART,
        multipart(
          part(
            'name="=?utf-8?B?dm9pbMOg?="; filename="=?utf-8?B?w6k=?= =?utf-8?B?LnR4dA==?="',
            'x',
          ),
        ),
        { voilà: 'é.txt: x' },
      ],
      [MULTIPART, multipart(part('name="=?ISO-8859-1?q?=E9_a?="', '1')), { 'é a': '1' }],
      [MULTIPART, multipart(part('name="=?a?="', '1')), { '=?a?=': '1' }],
      [MULTIPART, multipart(part(`name*=UTF-8''%C3%A9`, '1')), { é: '1' }],
      [`${URLENCODED}; charset=utf-16`, 'a=%C3%A9', { a: 'é' }],
      [URLENCODED, 'a=%C3%A9&_charset_=unicode', { a: 'é', _charset_: 'unicode' }],
      [MULTIPART, multipart(file('empty.txt', '')), { f: 'empty.txt: ' }],
      [MULTIPART, multipart(file('résumé 日.txt')), { f: 'résumé 日.txt: x' }],
      [
        MULTIPART,
        multipart(part(`name=f; filename="e.txt"; filename*=UTF-8''%C3%A9.txt`, 'x')),
        { f: 'é.txt: x' },
      ],
      [
        MULTIPART,
        multipart(file('C:\\Users\\a\\b.txt'), file('../../c.txt'), file('..')),
        { f: ['b.txt: x', 'c.txt: x', 'blob: x'] },
      ],
    ],
  ),
)('$type: $body', async ({ type, body, expected, options }) => {
  expect(await describeFiles((await read(type, body, options)).json())).toStrictEqual(expected);
});

test('the body has the methods of then-busboy', async () => {
  const body = await read(
    MULTIPART,
    multipart(
      part('name="a[b]"', 'x\r\ny'),
      part('name="f"; filename="a.txt"', 'x', 'Content-Type: text/plain\r\n'),
    ),
  );
  const upload = body.json().f;
  expect(upload).toBeInstanceOf(File);
  expect(upload).toMatchObject({ name: 'a.txt', type: 'text/plain', size: 1 });
  expect([body.length, [...body.keys()], [...body.values()]]).toEqual([
    2,
    [['a', 'b'], ['f']],
    ['x\r\ny', upload],
  ]);
  expect([...body]).toEqual(body.entries());
  expect([body.fields().entries(), body.files().entries()]).toEqual([
    [[['a', 'b'], 'x\r\ny']],
    [[['f'], upload]],
  ]);
  expect([...body.formData().keys()]).toEqual(['a[b]', 'f']);
  expect((await read(JSON_TYPE, '{"a":[1]}')).entries()).toEqual([[['a', '0'], 1]]);
});

test('files are private, randomly named, and gone after cleanup', async () => {
  const body = await read(MULTIPART, multipart(file('a.txt')));
  const { path } = body.json().f;
  expect(basename(path)).toMatch(/^[\da-f-]{36}$/);
  expect([dirname(path), path].map((item) => statSync(item).mode & 0o777)).toEqual([0o700, 0o600]);
  await body[Symbol.asyncDispose]();
  expect(existsSync(dirname(path))).toBe(false);

  const uploadDir = `${scratchFolder()}/new`;
  const second = await read(MULTIPART, multipart(file('a.txt')), { uploadDir });
  expect(readdirSync(uploadDir)).toHaveLength(1);
  await second.cleanup();
  expect(readdirSync(uploadDir)).toEqual([]);
});

test('names that no object can hold fail only in json(), as a bad request', async () => {
  const body = await read(URLENCODED, '__proto__[x]=1');
  expect([...body.formData()]).toEqual([['__proto__[x]', '1']]);
  expect(thrownBy(body.json)).toMatchObject({ code: 'unsafe-name', status: 400 });
  await expect(read(JSON_TYPE, '{"__proto__":{}}')).rejects.toMatchObject({
    code: 'unsafe-name',
    status: 400,
  });
  await expect(read(JSON_TYPE, '['.repeat(99) + ']'.repeat(99))).rejects.toMatchObject({
    code: 'too-deep',
    status: 400,
  });
});

test('takes a web Request or Response, once', async () => {
  const body = new URLSearchParams('a=1');
  const request = new Request('http://localhost/', { method: 'POST', body });
  for (const source of [request, new Response(body)])
    expect((await readForm(source)).json()).toEqual({ a: '1' });
  await expect(readForm(request)).rejects.toThrow(/read already/);
  await expect(readForm('a=1')).rejects.toThrow(TypeError);
  await expect(readForm(new Response(body), { limits: { filesize: 1 } })).rejects.toThrow(
    /filesize/,
  );
});

test("a framework's wrapper is told what to pass", async () => {
  await expect(readForm({ headers: {}, raw: new PassThrough() })).rejects.toThrow(
    /request\.raw in Fastify, ctx\.req in Koa, and c\.req\.raw in Hono/,
  );
});

test('a file is whole when its chunks are of very different sizes', async () => {
  const content = Array.from({ length: 3000 }, (_, at) => at).join();
  const bytes = Buffer.from(multipart(file('a', content)));
  const cuts = [0, 70, 71, 700, 1400, 1401, 5000, 5001, 9000, bytes.length];
  const chunks = cuts.slice(1).map((end, at) => bytes.subarray(cuts[at], end));
  expect(await (await read(MULTIPART, chunks)).json().f.text()).toBe(content);
});

test('any split into chunks reads alike', async () => {
  const bytes = Buffer.from(
    multipart(
      part('name="é"', 'é\r\n--\r\n-'),
      part('name="e"'),
      bare('name="w"').replace('--b', '--b '),
      file('é.txt', '\r\n--'),
      file('z', ''),
    ),
  );
  const splits = [...bytes.keys()].map((at) => [bytes.subarray(0, at), bytes.subarray(at)]);
  for (const chunks of [...splits, [...bytes].map((byte) => [byte])]) {
    expect(await describeFiles((await read(MULTIPART, chunks)).json())).toEqual({
      é: 'é\n--\n-',
      e: '',
      w: '',
      f: ['é.txt: \r\n--', 'z: '],
    });
  }
});

test('the reader undoes the encoder', async () => {
  const text = fc.string({
    unit: fc.constantFrom('a', 'é', '😀', '"', '\\', ';', ' ', '=', '-', '\r\n', '['),
  });
  const upload = fc
    .tuple(fc.uint8Array({ maxLength: 300 }), text)
    .map(([bytes, name]) => new File([bytes], `f${name.replaceAll('\\', '')}`));
  const plain = (formData) =>
    Promise.all(
      [...formData].map(async ([name, value]) => [
        name,
        value.name ?? value,
        await value.arrayBuffer?.(),
      ]),
    );
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(text, fc.oneof(text, upload))),
      fc.integer({ min: 1, max: 500 }),
      async (entries, size) => {
        const form = new FormData();
        for (const entry of entries) form.append(...entry);
        const encoder = new FormDataEncoder(form);
        const bytes = await buffer(encoder);
        const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
          bytes.subarray(at * size, (at + 1) * size),
        );
        expect(await plain((await read(encoder.contentType, chunks)).formData())).toEqual(
          await plain(form),
        );
      },
    ),
    { seed: 8, numRuns: 200 },
  );
});

test('a source may reuse its buffer, but may not decode its bytes', async () => {
  const headers = { 'content-type': URLENCODED };
  async function* reusing(chunk = Buffer.alloc(4)) {
    for (const pair of ['a=1&', 'b=2&']) yield chunk.fill(pair);
  }
  expect((await readForm(reusing(), { headers })).json()).toEqual({ a: '1', b: '2' });
  await expect(readForm(new PassThrough().setEncoding('utf8'), { headers })).rejects.toThrow(
    /setEncoding/,
  );
});
