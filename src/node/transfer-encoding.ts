// The transfer encodings of RFC 2045, which clients that are built on mail libraries use.
import { quoted } from '../errors.ts';
import { unescapeBytes, type Bytes } from './charset.ts';
import { malformed, unsupported } from './errors.ts';
import type { Content } from './framing.ts';

/** Decodes a part piece by piece. It gives `undefined` for text that the encoding does not allow. */
type Decoder = (text: Bytes, position: 'within' | 'last') => Buffer | undefined;

function base64Decoder(): Decoder {
  /** The last group of up to four characters, as only that one may have padding. */
  let held = '';
  return (piece, position) => {
    const text = held + piece.replace(/[ \t\r\n]+/g, '');
    if (position === 'last') {
      const isWhole = /^([a-z\d+/]{2}(==|[a-z\d+/]=|[a-z\d+/]{0,2}))?$/i.test(text);
      return isWhole ? Buffer.from(text, 'base64') : undefined;
    }
    const end = text.length - (text.length % 4 || 4);
    const groups = text.slice(0, end);
    held = text.slice(end);
    return /[^a-z\d+/]/i.test(groups) ? undefined : Buffer.from(groups, 'base64');
  };
}

function quotedPrintableDecoder(): Decoder {
  /** An escape that the next piece will finish. */
  let held = '';
  return (piece, position) => {
    // The line break before the boundary belongs to the boundary, so a part may end in `=`.
    if (position === 'last') return held.length < 2 ? Buffer.alloc(0) : undefined;
    const all = held + piece;
    held = /=[\da-f\r]?$/i.exec(all.slice(-2))?.[0] ?? '';
    const text = all.slice(0, all.length - held.length);
    if (/=(?![\da-f]{2}|\r?\n)/i.test(text)) return;
    return Buffer.from(unescapeBytes(text.replace(/=\r?\n/g, ''), '='), 'latin1');
  };
}

const DECODERS = new Map([
  ['base64', base64Decoder],
  ['quoted-printable', quotedPrintableDecoder],
]);

/** The most bytes to decode at once, so that a huge chunk needs little memory. */
const SLICE = 65_536;

/** Undoes a part's `Content-Transfer-Encoding`, and passes the bytes on to `content`. */
export function withTransferDecoding(
  encoding: string | undefined,
  content: Content,
  field: string,
): Content {
  if (!encoding || /^(7bit|8bit|binary)$/.test(encoding)) return content;
  const decode = DECODERS.get(encoding)?.();
  if (!decode) throw unsupported('transfer encoding', encoding, 'parts as plain bytes');

  function pass(bytes: Buffer | undefined): void {
    if (!bytes) throw malformed(`the field ${quoted(field)} is not valid ${encoding}`, { field });
    if (bytes.length) content.write(bytes);
  }
  return {
    write(bytes) {
      for (let at = 0; at < bytes.length; at += SLICE) {
        pass(decode(bytes.toString('latin1', at, at + SLICE), 'within'));
      }
    },
    end() {
      pass(decode('', 'last'));
      content.end();
    },
  };
}
