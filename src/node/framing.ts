// The layout of a multipart body (RFC 2046, section 5.1.1). It knows nothing of forms.
import type { Bytes } from './charset.ts';
import { createCollector } from './collector.ts';
import { noFirstBoundary, skipPreamble, splitAtDelimiters } from './delimiters.ts';
import { malformed, tooLarge } from './errors.ts';
import { checkLineBreaks } from './header.ts';
import { MAX_HEADER_SIZE } from './limits.ts';

/** What takes the content of one part. */
export interface Content {
  write(bytes: Buffer): void;
  end(): void;
}

const CRLF = Buffer.from('\r\n');
const BLANK_LINE = Buffer.from('\r\n\r\n');
const [TAB, SPACE, HYPHEN] = Buffer.from('\t -');

/** A head runs from a boundary to the blank line: the rest of the boundary's line, then headers. */
const MAX_HEAD = CRLF.length + MAX_HEADER_SIZE + BLANK_LINE.length;

/**
 * The headers in a head whose blank line is at `end`. Only spaces may come between them and the
 * boundary. They get a string of their own, as a slice would keep the whole head in memory.
 */
function headersIn(head: Buffer, end: number): Bytes {
  let at = 0;
  while (head[at] === SPACE || head[at] === TAB) at++;
  if (head[at] === CRLF[0] && head[at + 1] === CRLF[1]) {
    return head.toString('latin1', at + CRLF.length, end);
  }
  checkLineBreaks(head.toString('latin1', 0, end));
  throw malformed('there is text after a boundary');
}

/** Takes a body in chunks, and calls `onPart` with each part's headers. Both methods throw. */
export function readFrames(
  boundary: Bytes | undefined,
  onPart: (headers: Bytes) => Content,
): Content {
  if (!/^.{1,200}$/.test(boundary ?? '')) {
    throw malformed('its Content-Type has no usable boundary');
  }
  let state: 'preamble' | 'head' | 'content' | 'epilogue' = 'preamble';
  /** The start of a head that comes in several pieces. */
  const unfinished = createCollector();
  let content: Content;

  const checkUnfinished = (): void => checkLineBreaks(unfinished.peek().toString('latin1'));

  function readHead(bytes: Buffer): void {
    const before = unfinished.size();
    let head = bytes.length > MAX_HEAD - before ? bytes.subarray(0, MAX_HEAD - before) : bytes;
    if (before) {
      unfinished.add(head);
      head = unfinished.peek();
    }
    if (head[0] === HYPHEN && head[1] === HYPHEN) return void (state = 'epilogue');

    const end = head.indexOf(BLANK_LINE, Math.max(before - BLANK_LINE.length, 0));
    if (end < 0) {
      if (!before) unfinished.add(head);
      if (head.length < MAX_HEAD) return;
      checkUnfinished();
      throw tooLarge('part header', MAX_HEADER_SIZE);
    }
    if (before) unfinished.take();
    content = onPart(headersIn(head, end));
    state = 'content';
    const start = end + BLANK_LINE.length - before;
    if (start < bytes.length) content.write(bytes.subarray(start));
  }

  const marker = Buffer.from(`--${boundary}`, 'latin1');
  const afterPreamble = skipPreamble(marker);
  const split = splitAtDelimiters(marker, {
    isClosed: () => state === 'epilogue',
    write(bytes) {
      if (state === 'content') content.write(bytes);
      else if (state === 'head') readHead(bytes);
    },
    next() {
      // An empty part may do without the blank line. Werkzeug writes it so.
      if (state === 'head') readHead(CRLF);
      if (state === 'head') {
        checkUnfinished();
        throw malformed('a boundary comes before the end of the headers of a part');
      }
      content.end();
      state = 'head';
    },
  });

  return {
    write(chunk) {
      const bytes = state === 'preamble' ? afterPreamble(chunk) : chunk;
      if (!bytes || state === 'epilogue') return;
      if (state === 'preamble') state = 'head';
      split(bytes);
    },
    end() {
      if (state === 'epilogue') return;
      if (state === 'preamble') throw noFirstBoundary();
      checkUnfinished();
      throw malformed('it ends before its closing boundary');
    },
  };
}
