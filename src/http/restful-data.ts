import { FormwireError } from '../errors.ts';
import { describeUrl } from './failures.ts';

function decode(bytes: ArrayBuffer, charset: string, fatal: boolean): string | undefined {
  try {
    const decoder = new TextDecoder(charset, { fatal });
    // Without `stream`, Node 20 takes windows-1252 for Latin-1, and loses the euro sign.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** The charset that a byte-order mark stands for, by its first two bytes. */
const MARKED: Record<string, string | undefined> = {
  '239,187': 'utf-8',
  '255,254': 'utf-16le',
  '254,255': 'utf-16be',
};

/** The status of a failure says more than its broken body, which is then given as it is. */
function broken(response: Response, text: string, problem: string, cause?: unknown): string {
  if (!response.ok) return text;
  const message = `${describeUrl(response.url)} answered with ${problem}.`;
  throw new FormwireError('malformed-body', message, { cause, status: response.status });
}

/** `response.text()` takes everything for UTF-8. */
async function readText(response: Response, type: string, kind: 'json' | 'text'): Promise<string> {
  const bytes = await response.arrayBuffer();
  const label = /;\s*charset="?([^";]+)/i.exec(type)?.[1] ?? 'utf-8';
  const charset = MARKED[new Uint8Array(bytes.slice(0, 2)).join()] ?? label;
  // JSON is UTF-8 by its standard, and many a server labels it Latin-1 all the same.
  const isUtf8First = kind === 'json' && !/^utf-16/i.test(charset);
  return (
    (isUtf8First ? decode(bytes, 'utf-8', true) : undefined) ??
    decode(bytes, charset, false) ??
    decode(bytes, 'utf-8', true) ??
    broken(response, decode(bytes, 'utf-8', false)!, `text in the unknown charset ${charset}`)
  );
}

/** A response's data, by its type: JSON, text or a `Blob`. With no content it is `undefined`. */
export async function readData(response: Response): Promise<unknown> {
  const type = response.headers.get('content-type') ?? '';
  if (response.status === 204) return;
  if (/[/+]json\b/i.test(type)) {
    const text = await readText(response, type, 'json');
    try {
      return text ? JSON.parse(text) : undefined;
    } catch (cause) {
      return broken(response, text, 'JSON that does not parse', cause);
    }
  }
  if (/^text\//i.test(type)) return readText(response, type, 'text');
  const blob = await response.blob();
  return type || blob.size ? blob : undefined;
}
