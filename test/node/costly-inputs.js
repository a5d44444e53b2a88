// Small inputs whose shape could cost far more than their size. Each is run in a small heap.
import { Readable } from 'node:stream';
import { toJson } from '../../src/data/to-json.ts';
import { deserialize, diff, fill, toFormData, toObject, toUrlEncoded } from '../../src/index.ts';
import * as lite from '../../src/lite/index.ts';
import { FormDataEncoder } from '../../src/multipart/index.ts';
import { readForm } from '../../src/node/index.ts';
import { formSchema } from '../../src/schema/index.ts';

const times = (count, item) => Array.from({ length: count }, (_, at) => item(at));
const wide = (keySize, last = 1) => ({
  ['日'.repeat(keySize)]: times(5000, (at) => [at < 4999 ? 1 : last]),
});
const sparseNames = () => times(1000, (at) => `a${at}${'[1000]'.repeat(30)}=1`).join('&');

async function read(type, chunks) {
  const body = await readForm(Readable.from(chunks), { headers: { 'content-type': type } });
  body.json();
  body.formData();
  await body.cleanup();
}
const readJson = (data) => read('application/json', [JSON.stringify(data)]);
const readText = (chunks) => read('application/x-www-form-urlencoded', chunks);

function* endlessEntries() {
  for (;;) yield ['a', ''];
}

function* byteByByte(start) {
  yield start;
  for (let at = 0; at < 500_000; at++) yield 'x';
}

/** A body of 10,000 parts, in chunks that are made as they are read. */
function* manyParts(partAt) {
  for (let at = 0; at < 10_000; at++) yield partAt(at);
  yield '--b--';
}
const readParts = (partAt) => read('multipart/form-data; boundary=b', manyParts(partAt));
const named = (at) => `Content-Disposition: form-data; name="a name that is long, number ${at}"`;

const deepNames = (count, step) => times(count, (at) => `k${at}${step.repeat(31)}`).join('&');

/** The costliest that `toObject` takes by default, and the same shapes far past its limit. */
export const AT_THE_LIMIT = {
  'one name, repeated': [() => toObject('a&'.repeat(250_000))],
  'short names': [() => toObject(times(250_000, (at) => `k${at}`).join('&'))],
  'deep objects': [() => toObject(deepNames(7800, '[a]'))],
  'deep rows': [() => toObject(deepNames(7800, '[]'))],
  '3 MB of deep objects': [() => toObject(deepNames(30_000, '[a]')), 'too-large'],
  '3 MB of deep rows': [() => toObject(deepNames(45_000, '[]')), 'too-large'],
};

const items = (count) => 'a[]=1&'.repeat(count);
const numbers = { type: 'array', items: { type: 'number' } };
const Numbers = formSchema(
  { '~standard': { validate: (value) => ({ value }) } },
  { jsonSchema: { properties: { a: numbers } } },
);
async function parse(input) {
  const { issues } = await Numbers.parse(input);
  if (issues) throw issues[0].message.split(',')[0];
}
const TOO_MANY = 'The data has more than 250000 values';
const noControls = Object.create({ elements: [], querySelector() {}, closest() {} });

/** Each way in, with 12 MB of text or with entries that never end. */
export const PAST_THE_LIMIT = {
  'parse, near the limit': [() => parse(items(249_000))],
  'parse of text': [() => parse(items(2e6)), TOO_MANY],
  'parse of a URL': [() => parse(new URL(`http://localhost/?${items(2e6)}`)), TOO_MANY],
  'parse of entries': [() => parse(endlessEntries()), TOO_MANY],
  'parse of grouped values': [() => parse({ 'a[]': Array(2e6).fill('1') }), TOO_MANY],
  'deserialize of text': [() => deserialize([], items(2e6)), 'too-large'],
  'deserialize of entries': [() => deserialize([], endlessEntries()), 'too-large'],
  'fill of text': [() => fill([], items(2e6)), 'too-large'],
  'lite of text': [
    () => lite.deserialize(noControls, items(2e6)),
    'TypeError: This data needs formwire, not formwire/lite',
  ],
};

/** Each input, with the code of its error if it has one. */
export const COSTLY = {
  'JSON with a key of 100,000 characters': [() => readJson(wide(100_000)), 'too-large'],
  'JSON with a key of 16 KiB': [() => readJson(wide(16_384)), 'too-large'],
  'JSON with a key just under 16 KiB': [() => readJson(wide(16_000)), 'too-large'],
  'toUrlEncoded with a long key': [() => toUrlEncoded(wide(100_000)), 'too-large'],
  'toFormData with a long key': [() => toFormData(wide(16_384)), 'too-large'],
  'diff with a long key': [() => diff(wide(100_000), wide(100_000, 2))],
  'toJson with a long key': [() => toJson(wide(100_000))],
  'names with sparse indices': [() => readText([sparseNames()])],
  'diff with sparse indices': [() => diff({}, toObject(sparseNames()))],
  'deep names': [
    () => readText([times(10_000, (at) => `a${at}${'[]'.repeat(31)}=1`).join('&')]),
    'too-large',
  ],
  'a body of line breaks': [() => readText(times(4, (at) => `&${at}=${'\r\n'.repeat(5e5)}`))],
  'a body in chunks of one byte': [() => readText(byteByByte('a='))],
  'boundaries that are padded': [
    () => readParts((at) => `--b${' '.repeat(16_000)}\r\n${named(at)}\r\n\r\n1\r\n`),
  ],
  'parts with many headers': [
    () => readParts((at) => `--b\r\n${named(at)}${'\r\na:'.repeat(4000)}\r\n\r\n1\r\n`),
    'too-large',
  ],
  'toObject with two million entries': [() => toObject('a&'.repeat(2e6)), 'too-large'],
  'toObject with endless entries': [() => toObject(endlessEntries()), 'too-large'],
  'toObject with only spaces': [() => toObject(`a=${'+'.repeat(2e6)}`)],
  'toObject with broken escapes': [() => toObject(`a=${'%ffx'.repeat(5e5)}`)],
  'toUrlEncoded with only escapes': [() => toUrlEncoded({ a: '! \n'.repeat(1e6) })],
  'the encoder with only line breaks': [
    () => new FormDataEncoder(toFormData({ a: '\n'.repeat(2e6) })),
  ],
};
