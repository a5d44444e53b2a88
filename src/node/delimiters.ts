import { malformed } from './errors.ts';

const CR = 0x0d;
const LF = 0x0a;

/** Takes what lies between the delimiters of a multipart body. */
export interface Sections {
  /** Gets a section in pieces that are never empty. */
  write(bytes: Buffer): void;
  /** Called at each delimiter. */
  next(): void;
  /** Whether the closing delimiter has come, after which nothing counts. */
  isClosed(): boolean;
}

const isLineBreak = (byte?: number): boolean => byte === CR || byte === LF;

/** The next marker that starts a line, or -1. */
function findMarker(bytes: Buffer, from: number, marker: Buffer): number {
  const first = bytes.indexOf(marker, from);
  if (first < 0 || isLineBreak(bytes[first - 1])) return first;
  // Content may be full of markers in mid-line, so they are not visited one by one.
  const after = (lineBreak: number, end?: number): number =>
    bytes.subarray(0, end).indexOf(Buffer.concat([Buffer.of(lineBreak), marker]), first) + 1;
  const afterLf = after(LF);
  return after(CR, afterLf || undefined) || afterLf || -1;
}

/** Where the end of `bytes` could be the start of a delimiter, or else their length. */
function startOfPartial(bytes: Buffer, from: number, marker: Buffer): number {
  const earliest = Math.max(from, bytes.length - marker.length);
  let at = bytes.length - 1;
  while (at >= earliest && !isLineBreak(bytes[at])) at--;
  const rest = bytes.subarray(at + 1);
  if (at < earliest || !rest.equals(marker.subarray(0, rest.length))) return bytes.length;
  return at > from && bytes[at] === LF && bytes[at - 1] === CR ? at - 1 : at;
}

/**
 * Cuts a stream of chunks at each delimiter: CRLF and then `marker`, which is `--` and the boundary.
 * A marker after LF or CR alone is refused, since taking it for content would merge two parts.
 */
export function splitAtDelimiters(marker: Buffer, sections: Sections): (chunk: Buffer) => void {
  /** The end of the last chunk, if the next could make a delimiter of it. */
  let held: Buffer | undefined;

  return (chunk) => {
    const bytes = held ? Buffer.concat([held, chunk]) : chunk;
    let from = 0;
    for (let at; (at = findMarker(bytes, from, marker)) >= 0; from = at + marker.length) {
      const isDelimiter = bytes[at - 2] === CR && bytes[at - 1] === LF;
      const end = at - (isDelimiter ? 2 : 1);
      if (end > from) sections.write(bytes.subarray(from, end));
      if (sections.isClosed()) return;
      if (!isDelimiter) throw malformed('a boundary follows LF or CR alone, where it needs CRLF');
      sections.next();
    }
    const end = startOfPartial(bytes, from, marker);
    if (end > from) sections.write(bytes.subarray(from, end));
    held = end < bytes.length ? bytes.subarray(end) : undefined;
  };
}

/** A body that comes from a saved file may start with a byte-order mark. */
const LINE_START = /\r\n(\xef\xbb\xbf)?$/;
const MAX_LINE_START = 5;

export const noFirstBoundary = (): Error =>
  malformed('the boundary of its Content-Type is not at its start, or after a CRLF');

/**
 * Drops the preamble of a body. The function that it returns takes each chunk, and gives the bytes
 * after the first marker once that has come. A marker in the middle of a line is refused, since
 * passing over it would lose the first part.
 */
export function skipPreamble(marker: Buffer): (chunk: Buffer) => Buffer | undefined {
  let recent = Buffer.from('\r\n');
  return (chunk) => {
    const bytes = Buffer.concat([recent, chunk]);
    const at = bytes.indexOf(marker);
    if (at < 0) return void (recent = bytes.subarray(-marker.length - MAX_LINE_START));
    const before = bytes.toString('latin1', Math.max(at - MAX_LINE_START, 0), at);
    if (!LINE_START.test(before)) throw noFirstBoundary();
    return bytes.subarray(at + marker.length);
  };
}
