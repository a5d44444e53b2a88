import type { Entry } from '../data/values.ts';
import { charsetOf, decode, percentDecode, type Bytes } from './charset.ts';
import type { Meter } from './limits.ts';

/** Parses a url-encoded body. It goes by bytes, as the charset need not be UTF-8. */
export function parseUrlEncoded(body: Buffer, declared: string | undefined, meter: Meter): Entry[] {
  const fields: { name: Bytes; value: Bytes }[] = [];
  for (const [pair] of body.toString('latin1').matchAll(/[^&]+/g)) {
    const [rawName] = pair.split('=', 1) as [string];
    const [name, value] = [rawName, pair.slice(rawName.length + 1)].map((text) =>
      percentDecode(text.replace(/\+/g, ' ')),
    ) as [Bytes, Bytes];
    const label = decode(name);
    meter.add('fields', 1, label);
    meter.check('fieldSize', value.length, label);
    fields.push({ name, value });
  }
  const charset = charsetOf(declared, fields);
  return fields.map(({ name, value }) => [decode(name, charset), decode(value, charset)]);
}
