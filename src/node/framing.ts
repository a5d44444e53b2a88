// The layout of a multipart body (RFC 2046, section 5.1.1). It knows nothing of forms.
import type { Bytes } from './charset.ts';
import { malformed, tooLarge } from './errors.ts';
import { checkLineBreaks } from './header.ts';
import { MAX_HEADER_SIZE } from './limits.ts';
import { splitAt } from './split-at.ts';

/** What takes the content of one part. */
export interface Content {
  write(bytes: Buffer): void;
  end(): void;
}

const CRLF = '\r\n';
const BLANK_LINE = CRLF + CRLF;

/** A head runs from a boundary to the blank line: the rest of the boundary's line, then headers. */
const MAX_HEAD = CRLF.length + MAX_HEADER_SIZE + BLANK_LINE.length;

/** The headers in a head that has ended. Only spaces may come between them and the boundary. */
function headersIn(head: Bytes): Bytes {
  let at = 0;
  while (head[at] === ' ' || head[at] === '\t') at++;
  if (at === head.length || head.startsWith(CRLF, at)) return head.slice(at + CRLF.length);
  checkLineBreaks(head);
  throw malformed('there is text after a boundary');
}

/** Takes a body in chunks, and calls `onPart` with each part's headers. Both methods throw. */
export function readFrames(boundary: Bytes, onPart: (headers: Bytes) => Content): Content {
  let state: 'preamble' | 'head' | 'content' | 'epilogue' = 'preamble';
  let head: Bytes = '';
  /** The end of the head so far, so that a head in many pieces is searched only once. */
  let recent: Bytes = '';
  let content: Content;

  function readHead(bytes: Buffer): void {
    const before = head.length;
    const text = bytes.toString('latin1', 0, MAX_HEAD - before);
    const searched = recent + text;
    head += text;
    if (before < 2 && head.startsWith('--')) return void (state = 'epilogue');

    const found = searched.indexOf(BLANK_LINE);
    if (found < 0) {
      recent = searched.slice(1 - BLANK_LINE.length);
      if (head.length < MAX_HEAD) return;
      checkLineBreaks(head);
      throw tooLarge('part header', MAX_HEADER_SIZE);
    }
    const end = before - recent.length + found;
    content = onPart(headersIn(head.slice(0, end)));
    state = 'content';
    const start = end + BLANK_LINE.length - before;
    if (start < bytes.length) content.write(bytes.subarray(start));
  }

  function onBytes(bytes: Buffer): void {
    if (state === 'content') content.write(bytes);
    else if (state === 'head') readHead(bytes);
  }

  function onBoundary(): void {
    if (state === 'epilogue') return;
    // An empty part may do without the blank line. Werkzeug writes it so.
    if (state === 'head') readHead(Buffer.from(CRLF));
    if (state === 'head') {
      checkLineBreaks(head);
      throw malformed('a boundary comes before the end of the headers of a part');
    }
    if (state === 'content') content.end();
    state = 'head';
    head = recent = '';
  }

  const write = splitAt(Buffer.from(`${CRLF}--${boundary}`, 'latin1'), onBytes, onBoundary);
  // The first boundary needs no line break before it.
  write(Buffer.from(CRLF));

  return {
    write: (chunk) => void (state !== 'epilogue' && write(chunk)),
    end() {
      if (state === 'epilogue') return;
      if (state === 'preamble') {
        throw malformed('the boundary of its Content-Type is not at its start, or after a CRLF');
      }
      if (state === 'head') checkLineBreaks(head);
      throw malformed('it ends before its closing boundary');
    },
  };
}
