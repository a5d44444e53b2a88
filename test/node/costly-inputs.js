// Small inputs whose shape could cost far more than their size. Each is run in a small heap.
import { Readable } from 'node:stream';
import { toJson } from '../../src/data/to-json.ts';
import { diff, toFormData, toObject, toUrlEncoded } from '../../src/index.ts';
import { FormDataEncoder } from '../../src/multipart/index.ts';
import { readForm } from '../../src/node/index.ts';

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

function* byteByByte(start) {
  yield start;
  for (let at = 0; at < 500_000; at++) yield 'x';
}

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
  'toObject with only spaces': [() => toObject(`a=${'+'.repeat(2e6)}`)],
  'toObject with broken escapes': [() => toObject(`a=${'%ffx'.repeat(5e5)}`)],
  'toUrlEncoded with only escapes': [() => toUrlEncoded({ a: '! \n'.repeat(1e6) })],
  'the encoder with only line breaks': [
    () => new FormDataEncoder(toFormData({ a: '\n'.repeat(2e6) })),
  ],
};
