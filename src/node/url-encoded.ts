import type { Entry } from '../data/values.ts';
import { charsetOf, decode, percentDecode, type Bytes } from './charset.ts';
import { MAX_HEADER_SIZE, tooLarge, type Meter } from './limits.ts';

/** Parses a url-encoded body. It goes by bytes, as the charset need not be UTF-8. */
export function parseUrlEncoded(body: Buffer, declared: string | undefined, meter: Meter): Entry[] {
  const fields: { name: Bytes; value: Bytes }[] = [];
  // No browser sends a byte-order mark, but a body that comes from a saved file may have one.
  const text = body.toString('latin1').replace(/^\xef\xbb\xbf/, '');
  for (const [pair] of text.matchAll(/[^&]+/g)) {
    const [rawName] = pair.split('=', 1) as [string];
    const name = percentDecode(rawName, true);
    if (name.length > MAX_HEADER_SIZE) throw tooLarge('name', MAX_HEADER_SIZE);
    const value = percentDecode(pair.slice(rawName.length + 1), true);
    const label = decode(name);
    meter.add('fields', 1, label);
    meter.check('fieldSize', value.length, label);
    fields.push({ name, value });
  }
  const charset = charsetOf(declared, fields);
  return fields.map(({ name, value }) => [decode(name, charset), decode(value, charset)]);
}
