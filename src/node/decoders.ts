// Strict decoders that give what the Encoding standard says, and so what the browser meant.
// Node's TextDecoder uses ICU's tables, which differ from the standard's for some legacy encodings.
import { TextDecoder } from 'node:util';
import { decodeEucKr } from './euc-kr.ts';

/** Gives `undefined` for bytes that are not valid, or that this runtime would misread. */
export type Decoder = (bytes: Uint8Array) => string | undefined;

interface Corrections {
  /** Bytes in hex that ICU reads as another character, each with the right one. */
  misread?: Record<string, string>;
  /** What ICU gives for bytes that are invalid or that it lacks. The standard never gives these. */
  impossible?: RegExp;
}

const IBM_CONTROLS = { '1a': '\x1a', '1c': '\x1c', '7f': '\x7f' };

const CORRECTIONS: Record<string, Corrections | undefined> = {
  big5: { misread: { f9fe: '\uffed' }, impossible: /[\x80-\x9f\p{Co}]/u },
  'euc-jp': { impossible: /[\x80-\x9f\p{Co}]/u },
  ibm866: { misread: IBM_CONTROLS },
  'koi8-u': { misread: { ae: 'ў', be: 'Ў' } },
  shift_jis: { misread: IBM_CONTROLS },
  'windows-874': { impossible: /\p{Co}/u },
  'windows-1253': { impossible: /\xaa/ },
};

function platformDecoder(encoding: string): Decoder {
  return (bytes) => {
    const decoder = new TextDecoder(encoding, { fatal: true });
    try {
      // Without `stream`, Node 20 takes windows-1252 for Latin-1, and loses the euro sign.
      return decoder.decode(bytes, { stream: true }) + decoder.decode();
    } catch {
      return undefined;
    }
  };
}

function corrected(decode: Decoder, { misread = {}, impossible }: Corrections): Decoder {
  // Runtimes differ, so each is asked what it makes of the bytes.
  const swaps = new Map(
    Object.entries(misread).map(([hex, right]) => [decode(Buffer.from(hex, 'hex')), right]),
  );
  const wrong = new RegExp(`[${[...swaps.keys()].join('')}]`, 'g');
  return (bytes) => {
    const text = decode(bytes);
    if (text === undefined || impossible?.test(text)) return;
    return text.replace(wrong, (character) => swaps.get(character)!);
  };
}

function createDecoder(encoding: string): Decoder {
  if (encoding === 'euc-kr') return decodeEucKr;
  // The standard reads GBK with the decoder of its superset.
  const decode = platformDecoder(encoding === 'gbk' ? 'gb18030' : encoding);
  const corrections = CORRECTIONS[encoding];
  return corrections ? corrected(decode, corrections) : decode;
}

/** The standard's name for the encoding with this label, if the runtime has it. */
export function encodingOf(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

const decoders = new Map<string, Decoder>();

/** `encoding` is a name that {@link encodingOf} gave. */
export function decoderFor(encoding: string): Decoder {
  if (!decoders.has(encoding)) decoders.set(encoding, createDecoder(encoding));
  return decoders.get(encoding)!;
}
