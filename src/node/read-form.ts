import { toObject, type ToObjectOptions } from '../data/to-object.ts';
import type { Entry } from '../data/values.ts';
import { createBody, type FormBody } from './body.ts';
import { checkCharsetOption } from './charset.ts';
import { unsupported } from './errors.ts';
import { parseHeader } from './header.ts';
import { parseJson } from './json.ts';
import { createMeter, type Limits } from './limits.ts';
import { readMultipart } from './multipart.ts';
import { readWhole } from './read-whole.ts';
import { openSource, type FormSource, type HeaderSource } from './source.ts';
import { createUploads } from './uploads.ts';
import { parseUrlEncoded } from './url-encoded.ts';

/** Options of {@link readForm}: those of `toObject`, and these. */
export interface ReadFormOptions extends ToObjectOptions {
  /** The body's headers. Default: the source's own. */
  headers?: HeaderSource;
  /**
   * The encoding of the form's page, such as `'windows-1252'`, for a form that names none in its
   * `Content-Type` or in a `_charset_` field. It does not apply to JSON. Default: UTF-8.
   */
  charset?: string;
  /** Where files go, under random names. Default: a new private folder in the system's temp folder. */
  uploadDir?: string;
  /** Converts text that converts back to the same text: `25`, `true`, `null`. Default: `false`. */
  castTypes?: boolean;
  limits?: Limits;
}

function cast(value: Entry[1]): unknown {
  if (typeof value !== 'string') return value;
  if (/^(true|false|null)$/.test(value)) return JSON.parse(value);
  const number = Number(value);
  // Past this size, neighbouring ids would become one number.
  return `${number}` === value && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : value;
}

/**
 * Reads a multipart, url-encoded or JSON body. Files stream to disk; call `cleanup()` when done.
 *
 * @throws `FormwireError` with the code and status `too-large` 413, `malformed-body` 400 or
 * `unsupported-type` 415; the system's error if the disk fails; `TypeError` for a wrong source or
 * option. No file is left after any of them.
 * @example
 * const body = await readForm(request);
 * try {
 *   await save(body.json());
 * } finally {
 *   await body.cleanup();
 * }
 */
export async function readForm(
  source: FormSource,
  options: ReadFormOptions = {},
): Promise<FormBody> {
  const meter = createMeter(options.limits);
  // A wrong option should fail now, not after an upload.
  toObject([], options);
  checkCharsetOption(options.charset);
  const incoming = openSource(source, options.headers);
  const uploads = createUploads(options.uploadDir);
  const context = { options, meter, cleanup: uploads.remove };
  try {
    const { value: type, parameters } = parseHeader(incoming.header('content-type'));
    const charset = parameters.get('charset');
    if (/^application\/([^/]+\+)?json$/.test(type)) {
      const { data, entries } = parseJson(
        await readWhole(incoming, meter),
        charset,
        meter,
        options,
      );
      return createBody(entries, context, data);
    }

    let sent: Entry[];
    if (type === 'multipart/form-data') {
      sent = await readMultipart(incoming, parameters, meter, uploads, options.charset);
    } else if (type === 'application/x-www-form-urlencoded') {
      sent = parseUrlEncoded(await readWhole(incoming, meter), charset, meter, options.charset);
    } else throw unsupported('content type', type, 'a multipart, url-encoded or JSON body');
    const entries = sent.map(([name, value]) => ({
      name,
      value: options.castTypes ? cast(value) : value,
    }));
    return createBody(entries, context);
  } catch (error) {
    incoming.discard();
    await uploads.remove();
    throw error;
  }
}
