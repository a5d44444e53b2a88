import { buffer } from 'node:stream/consumers';
import * as other from 'formdata-node';
import { expect, test } from 'vitest';
import { toFormData } from '../../src/index.ts';
import { FormDataEncoder, isFile, isFormData } from '../../src/multipart/index.ts';

const textOf = async (source) => (await buffer(source)).toString();

/** A FormData that holds anything at all as its file. */
function holding(file) {
  const entries = () => [
    ['doc', { name: 'a', type: '', size: 1, stream: () => new Blob(['x']).stream(), ...file }],
  ];
  return { [Symbol.toStringTag]: 'FormData', append() {}, getAll() {}, entries };
}

test.each([[globalThis], [other]])(
  'every way out gives the same bytes, of the stated length',
  async (platform) => {
    const form = new platform.FormData();
    form.append('a"\n', 'é\r');
    form.append('doc', new platform.File(['x'], 'a"\n.txt'));
    const encoder = new FormDataEncoder(form, 'b');
    const expected =
      '--b\r\nContent-Disposition: form-data; name="a%22%0D%0A"\r\n\r\né\r\n\r\n' +
      '--b\r\nContent-Disposition: form-data; name="doc"; filename="a%22%0A.txt"\r\nContent-Type: application/octet-stream\r\n\r\nx\r\n--b--\r\n';
    for (const body of [
      encoder,
      encoder.encode(),
      encoder.stream(),
      new platform.Blob([...encoder]).stream(),
    ]) {
      expect(await textOf(body)).toBe(expected);
    }
    const length = `${Buffer.byteLength(expected)}`;
    expect({ ...encoder.headers }).toEqual({
      'Content-Type': 'multipart/form-data; boundary=b',
      'Content-Length': length,
    });
    expect([
      encoder.headers['content-length'],
      new Headers(encoder.headers).get('content-length'),
    ]).toEqual([length, length]);
    expect([isFormData(form), isFile(form.get('doc'))]).toEqual([true, true]);
  },
);

test('the guards refuse look-alikes', () => {
  expect(
    [null, {}, new Blob(), new URLSearchParams()].flatMap((value) => [
      isFile(value),
      isFormData(value),
    ]),
  ).not.toContain(true);
  expect(() => new FormDataEncoder({})).toThrow(TypeError);
});

test('boundaries are random and lower-case, or are checked', () => {
  const form = new FormData();
  const { boundary } = new FormDataEncoder(form);
  expect(boundary).toMatch(/^formwire-[\da-f]{32}$/);
  expect(new FormDataEncoder(form).boundary).not.toBe(boundary);
  expect(new FormDataEncoder(form, 'a b').contentType).toBe('multipart/form-data; boundary="a b"');
  for (const bad of ['a\r\nX: 1', 'a"', 'a'.repeat(71), 7])
    expect(() => new FormDataEncoder(form, bad)).toThrow(TypeError);
});

test('additional headers give each part its length', async () => {
  const encoder = new FormDataEncoder(toFormData({ a: 'é', b: new Blob(['xyz']) }), {
    enableAdditionalHeaders: true,
  });
  expect((await textOf(encoder)).match(/Content-Length: \d+/g)).toEqual([
    'Content-Length: 2',
    'Content-Length: 3',
  ]);
});

test('a type cannot break out of its header', async () => {
  expect(
    await textOf(new FormDataEncoder(holding({ type: 'a/b\r\nX-Injected: 1' }))),
  ).not.toContain('Injected');
});

test('chunks are never empty or over 64 KiB', async () => {
  const sizes = [];
  for await (const chunk of new FormDataEncoder(
    toFormData({ a: 'x'.repeat(70_000), b: new Blob(), c: '' }),
  ))
    sizes.push(chunk.length);
  expect([Math.min(...sizes) > 0, Math.max(...sizes)]).toEqual([true, 65_536]);
});

test.each([0, 2])('a file that is not its stated size of %i is an error', async (size) => {
  await expect(textOf(new FormDataEncoder(holding({ size })))).rejects.toMatchObject({
    code: 'invalid-value',
    field: 'doc',
  });
});

test('a file of unknown size leaves the length out', () => {
  expect(Object.keys(new FormDataEncoder(holding({ size: NaN })).headers)).toEqual([
    'Content-Type',
  ]);
});

test('a file that cannot be streamed is refused, and never sent as text', () => {
  const form = new FormData();
  form.entries = () => [['doc', { [Symbol.toStringTag]: 'File', name: 'a', size: 1 }]];
  expect(() => new FormDataEncoder(form)).toThrow('The file in "doc" has no stream()');
});
