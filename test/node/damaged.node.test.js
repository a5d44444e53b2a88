// Sound bodies are damaged at random. Each must give a result or a coded error, and leave no file.
import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FormwireError } from '../../src/index.ts';
import { readForm } from '../../src/node/index.ts';
import { MULTIPART, multipart, part, scratchFolder, URLENCODED } from '../support/bodies.js';

const JSON_TYPE = 'application/json';
const SOUND = {
  [MULTIPART]: multipart(
    part('name="a[b][]"', 'é\r\n--'),
    part('name="f"; filename="a.txt"', 'bytes\r\n', 'Content-Type: text/plain\r\n'),
    part('name="_charset_"', 'utf-8'),
    part(`name="=?utf-8?B?w6k=?="; filename*=UTF-8''%C3%A9`, 'x'),
    part('name="a[c]"', '', 'Content-Type: text/plain; charset=latin1\r\n'),
  ),
  [URLENCODED]: 'a%5Bb%5D[]=%C3%A9+x&a[c][0][d]=1&r[][x]=1&r[][x]=2&e=&m=a%0D%0Ab',
  [JSON_TYPE]: '{"a":{"b":["é",1.5,null,{"c":true}]},"q":"\\"\\u00e9[{,:","e":[]}',
};

// prettier-ignore
const TOKENS = [
  '\r\n', '\r', '\n', '\r\n--b', '\r\n--b--', '--', '"', '\\', ';', ':', '=', '&', '%', '%00', ' ', '\0',
  '[', ']', '[]', '{', '}', ',', '__proto__', '\xff\xfe', '; filename=""', '; charset=utf-16', '1',
];

const position = fc.nat(999);
const edit = fc.record({
  at: position,
  removed: fc.oneof(fc.nat(1), fc.nat(40)),
  inserted: fc.oneof(
    fc.constantFrom('', ...TOKENS).map((token) => Buffer.from(token, 'latin1')),
    fc.uint8Array({ maxLength: 2 }),
  ),
});
const damage = fc.record({
  edits: fc.array(edit, { maxLength: 3 }),
  cut: fc.option(position, { freq: 2, nil: Infinity }),
});

function damaged(text, { edits, cut }) {
  let bytes = Buffer.from(text);
  for (const { at, removed, inserted } of edits) {
    const start = at % (bytes.length + 1);
    bytes = Buffer.concat([bytes.subarray(0, start), inserted, bytes.subarray(start + removed)]);
  }
  return bytes.subarray(0, cut);
}

/** The entries and the object, or the code of the error. */
async function outcome(type, bytes, chunkSize, uploadDir) {
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += chunkSize) yield bytes.subarray(at, at + chunkSize);
  }
  const result = {};
  let body;
  try {
    body = await readForm(chunks(), { headers: { 'content-type': type }, uploadDir });
    result.entries = await Promise.all(
      [...body.formData()].map(async ([name, value]) => [name, (await value.text?.()) ?? value]),
    );
    result.json = JSON.stringify(body.json());
  } catch (error) {
    expect(error).toBeInstanceOf(FormwireError);
    expect([400, 413, 415]).toContain(error.statusCode);
    result.code = error.code;
  }
  await body?.cleanup();
  expect(readdirSync(uploadDir)).toEqual([]);
  return result;
}

/** Where a body is read, an independent parser must agree. */
const ORACLES = {
  // Node's own parser refuses much that clients send, so it has a say only where it reads.
  async [MULTIPART](bytes, { entries }) {
    const headers = { 'content-type': MULTIPART };
    const form = await new Response(bytes, { headers }).formData().catch(() => {});
    if (entries && form) expect(entries).toHaveLength([...form].length);
  },
  [URLENCODED](bytes, { entries }) {
    const ascii = bytes.toString('latin1').replace(/[\x80-\xff]/g, escape);
    if (entries) expect(entries).toEqual([...new URLSearchParams(`&${ascii}`)]);
  },
  [JSON_TYPE](bytes, { json }) {
    if (json) expect(json).toBe(JSON.stringify(JSON.parse(bytes)));
  },
};

test.each(Object.keys(SOUND))('%s, damaged and in any chunks', async (type) => {
  const uploadDir = scratchFolder();
  const seen = { read: 0, refused: 0 };
  await fc.assert(
    fc.asyncProperty(damage, fc.integer({ min: 1, max: 40 }), async (plan, chunkSize) => {
      const bytes = damaged(SOUND[type], plan);
      const whole = await outcome(type, bytes, Infinity, uploadDir);
      expect(await outcome(type, bytes, chunkSize, uploadDir)).toEqual(whole);
      await ORACLES[type](bytes, whole);
      seen[whole.code ? 'refused' : 'read']++;
    }),
    { seed: 16, numRuns: 300 },
  );
  expect(Math.min(seen.read, seen.refused)).toBeGreaterThan(0);
});

test('JSON that is cut anywhere is a 400', async () => {
  const uploadDir = scratchFolder();
  const bytes = Buffer.from(SOUND[JSON_TYPE]);
  for (let end = 0; end < bytes.length; end++) {
    expect(await outcome(JSON_TYPE, bytes.subarray(0, end), 7, uploadDir)).toEqual({
      code: 'malformed-body',
    });
  }
});
