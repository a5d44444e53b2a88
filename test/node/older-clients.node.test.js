// What clients send that follow RFC 2388, or that are built on mail libraries.
import { expect, test } from 'vitest';
import { group, MULTIPART, multipart, part, read } from '../support/bodies.js';
import { describeFiles } from '../support/describe-files.js';

const typed = (type, body = 'x') => multipart(part('name="f"', body, `Content-Type: ${type}\r\n`));
const encoded = (encoding, body, parameters = 'name="a"') =>
  multipart(part(parameters, body, `Content-Transfer-Encoding: ${encoding}\r\n`));
const withName = (parameters) => multipart(part(parameters, 'x'));
const two = multipart(part('name="a"', '1'), part('name="c"', '2'));

test.each([
  ['a byte-order mark', `\ufeff${two}`, { a: '1', c: '2' }],
  ['the boundary inside a line', multipart(part('name="a"', 'x--b\r\n1')), { a: 'x--b\n1' }],
  ['a lone LF in the epilogue', `${two}\n--b\r\n`, { a: '1', c: '2' }],
  [
    'multipart/mixed',
    multipart(
      group(
        'name="f"',
        ['Content-Disposition: file; filename="a.txt"\r\n', '1'],
        [
          'Content-Disposition: attachment; filename=b\r\nContent-Transfer-Encoding: base64\r\n',
          'Mg==',
        ],
        ['Content-Type: image/gif\r\n', '3'],
        ['', '4'],
      ),
      part('name="z"', '5'),
    ),
    { f: ['a.txt: 1', 'b: 2', 'blob: 3', '4'], z: '5' },
  ],
  [
    'a file whose own type is multipart',
    multipart(
      part('name="f"; filename="a.eml"', 'x', 'Content-Type: multipart/mixed; boundary=g\r\n'),
    ),
    { f: 'a.eml: x' },
  ],
  ...[
    'image/png',
    'image/png; charset=utf-8',
    'application/pdf',
    'application/octet-stream',
    'application/vnd.oasis.opendocument.text',
    'application/vnd.openxmlformats-officedocument.wordprocessingml.document',
    'multipart/related; boundary=g',
  ].map((type) => [`${type} with no filename`, typed(type), { f: 'blob: x' }]),
  ...[
    'text/html',
    'application/json',
    'application/ld+json',
    'application/xml',
    'application/text',
    'application/x-www-form-urlencoded',
    'application/x-mine; charset=utf-8',
    'multipart/form-data; charset=utf-8',
  ].map((type) => [`${type} with no filename`, typed(type), { f: 'x' }]),
  [
    'a filename in sections',
    withName(`name=f; filename*1*=%A9; filename*0*=UTF-8''%C3; filename*2="%20.txt"`),
    { f: 'é%20.txt: x' },
  ],
  ['a filename in one section', withName(`name=f; filename*0*=latin1'fr'%E9`), { f: 'é: x' }],
  ['a name in sections', withName('name*0="a"; name*1=c'), { ac: 'x' }],
  ['filename* with no charset', withName(`name=f; filename*=''%C3%A9`), { f: 'é: x' }],
  ['filename* with no quotes', withName('name=f; filename*=%C3%A9'), { f: 'é: x' }],
  ['base64', encoded('BASE64', 'Wm/D\r\nqyE=\r\n'), { a: 'Zoë!' }],
  ['base64 with no padding', encoded('base64', 'eA', 'name=f; filename=a'), { f: 'a: x' }],
  ['empty base64', encoded('base64', ''), { a: '' }],
  [
    'quoted-printable',
    encoded('Quoted-Printable', 'Zo=C3=\r\n=ab_=3D41\r\n%41='),
    { a: 'Zoë_=41\n%41' },
  ],
])('%s, whole and byte by byte', async (_, text, expected) => {
  for (const chunks of [text, [...Buffer.from(text)].map((byte) => [byte])]) {
    expect(await describeFiles((await read(MULTIPART, chunks)).json())).toStrictEqual(expected);
  }
});

test('binary content with no filename keeps its bytes and its type', async () => {
  const { f } = (
    await read(MULTIPART, Buffer.from(typed('image/png', '\x89\r\n\xff'), 'latin1'))
  ).json();
  expect([f.type, Buffer.from(await f.arrayBuffer()).toString('hex')]).toEqual([
    'image/png',
    '890d0aff',
  ]);
});

test('a file with no type is text/plain, as in Request.formData()', async () => {
  const text = withName('name="f"; filename="a"');
  const theirs = await new Response(text, { headers: { 'content-type': MULTIPART } }).formData();
  const ours = (await read(MULTIPART, text)).formData();
  expect([ours.get('f').type, theirs.get('f').type]).toEqual(['text/plain', 'text/plain']);
});
