import { flatten } from '../data/flatten.ts';
import type { ToObjectOptions } from '../data/to-object.ts';
import { isContainer } from '../data/values.ts';
import type { BodyEntry } from './body.ts';
import { decoderFor } from './charset.ts';
import { asBadRequest, malformed } from './errors.ts';
import type { Meter } from './limits.ts';

const CHARSET_BY_MARK: Record<string, string | undefined> = {
  efbb: 'utf-8',
  fffe: 'utf-16le',
  feff: 'utf-16be',
};

/** Parses a JSON body, and lists its values as a form's entries. A byte-order mark wins. */
export function parseJson(
  body: Buffer,
  declared: string | undefined,
  meter: Meter,
  options: ToObjectOptions,
): { data: Record<string, unknown>; entries: BodyEntry[] } {
  const decode = decoderFor(CHARSET_BY_MARK[body.toString('hex', 0, 2)] ?? declared ?? 'utf-8', {
    fatal: true,
  });
  let data: unknown;
  try {
    data = JSON.parse(decode(body));
  } catch (cause) {
    throw malformed(`it is not JSON (${(cause as Error).message})`, cause);
  }
  if (!isContainer(data)) throw malformed('its JSON is not an object or an array');

  const entries: BodyEntry[] = [];
  function normalizeValue(value: unknown, name: string, path: (string | number)[]): void {
    meter.add('fields', 1, name);
    meter.check('fieldSize', Buffer.byteLength(String(value)), name);
    entries.push({ name, value, path: path.map(String) });
  }
  const { notation, maxDepth } = options;
  asBadRequest(() => flatten(data, { notation, maxDepth, normalizeValue }));
  return { data, entries };
}
