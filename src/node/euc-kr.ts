// Browsers send Windows code page 949 as EUC-KR. Node's decoder has only the older KS X 1001, which
// lacks 8,822 of the 11,172 Hangul syllables, and it misreads those with no error.
import { TextDecoder } from 'node:util';

const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);

/** The character for each pair of bytes, or 0. */
function buildTable(): Uint16Array {
  const table = new Uint16Array(2 ** 16);
  const platform = new TextDecoder('euc-kr');
  for (const lead of range(0xa1, 0xfe)) {
    for (const trail of range(0xa1, 0xfe)) {
      const text = platform.decode(Uint8Array.of(lead, trail));
      if (!/[\ufffd\p{Co}]/u.test(text)) table[(lead << 8) | trail] = text.charCodeAt(0);
    }
  }
  // The euro and registered signs came with a later edition.
  table.set([0x20ac, 0xae], 0xa2e6);

  // The other syllables fill the pairs that KS X 1001 leaves free, in the order of Unicode.
  const known = new Set(table);
  const trails = [...range(0x41, 0x5a), ...range(0x61, 0x7a), ...range(0x81, 0xfe)];
  const freePairs = range(0x81, 0xc6).flatMap((lead) =>
    trails.filter((trail) => lead < 0xa1 || trail < 0xa1).map((trail) => (lead << 8) | trail),
  );
  range(0xac00, 0xd7a3)
    .filter((syllable) => !known.has(syllable))
    .forEach((syllable, at) => (table[freePairs[at]!] = syllable));
  return table;
}

let table: Uint16Array | undefined;

/** Gives `undefined` for bytes that are not valid. */
export function decodeEucKr(bytes: Uint8Array): string | undefined {
  table ??= buildTable();
  const utf16 = Buffer.alloc(2 * bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at]!;
    const character = byte < 0x80 ? byte : table[(byte << 8) | (bytes[++at] ?? 0)]!;
    if (byte && !character) return;
    length = utf16.writeUInt16LE(character, length);
  }
  return utf16.toString('utf16le', 0, length);
}
