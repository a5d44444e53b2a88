import { isUtf8 } from 'node:buffer';
import type { Entry } from '../data/values.ts';
import {
  decode,
  formCharset,
  isCharsetField,
  isUtf16,
  labelOf,
  unescapeBytes,
  type Bytes,
} from './charset.ts';
import { tooLarge, unsupported } from './errors.ts';
import { MAX_NAME_SIZE, type Meter } from './limits.ts';

/**
 * In UTF-16, `&` and `=` are two bytes each, or only the escapes are UTF-16, and clients differ.
 * A body that only has the label is UTF-8, as a browser sends it from a UTF-16 page.
 */
function isInUtf16(text: Bytes, declared?: string): boolean {
  if (/^(\xff\xfe|\xfe\xff|\0[^\0]\0|[^\0]\0[^\0]\0)/.test(text)) return true;
  if (!declared || !isUtf16(declared)) return false;
  const bytes = unescapeBytes(text, '%');
  return bytes.includes('\0') || !isUtf8(Buffer.from(bytes, 'latin1'));
}

/** Parses a url-encoded body. It goes by bytes, as the charset need not be UTF-8. */
export function parseUrlEncoded(
  body: Buffer,
  declared: string | undefined,
  meter: Meter,
  defaultCharset?: string,
): Entry[] {
  const fields: { name: Bytes; value: Bytes }[] = [];
  // No browser sends a byte-order mark, but a body that comes from a saved file may have one.
  const text = body.toString('latin1').replace(/^\xef\xbb\xbf/, '');
  const isMarked = text.length < body.length;
  if (isInUtf16(text, declared)) {
    throw unsupported('charset', 'UTF-16', 'url-encoded text in UTF-8');
  }
  for (const [pair] of text.matchAll(/[^&]+/g)) {
    const [rawName] = pair.split('=', 1) as [string];
    const name = unescapeBytes(rawName, '%', '+');
    if (name.length > MAX_NAME_SIZE) throw tooLarge('name', MAX_NAME_SIZE);
    const value = unescapeBytes(pair.slice(rawName.length + 1), '%', '+');
    const label = labelOf(name);
    meter.add('fields', 1, label);
    meter.check('fieldSize', value.length, label);
    fields.push({ name, value });
  }
  const charset = formCharset({
    header: declared,
    field: fields.find(({ name, value }) => value && isCharsetField(name))?.value,
    option: isMarked ? 'UTF-8' : defaultCharset,
  });
  return fields.map((field) => {
    const name = decode(field.name, charset);
    return [name, decode(field.value, charset, name)];
  });
}
