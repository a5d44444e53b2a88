import { flatten } from '../data/flatten.ts';
import { checkStep } from '../data/names.ts';
import type { ToObjectOptions } from '../data/to-object.ts';
import { isContainer } from '../data/values.ts';
import { FormwireError } from '../errors.ts';
import type { BodyEntry } from './body.ts';
import { decoderFor, markedCharset } from './charset.ts';
import { asBadRequest, malformed, tooLarge } from './errors.ts';
import { MAX_NAME_SIZE, type Meter } from './limits.ts';

/** Refuses what would be costly to parse: far too many values or levels, or huge keys. */
function checkBulk(text: string, meter: Meter, maxDepth?: number): void {
  let commas = 0;
  let containers = 0;
  let depth = 0;
  let stringLength = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      const start = ++at;
      while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
      stringLength = at - start;
    } else if (character === ':') {
      if (stringLength > MAX_NAME_SIZE) throw tooLarge('name', MAX_NAME_SIZE);
    } else if (character === ',') meter.check('fields', ++commas);
    else if (character === '[' || character === '{') {
      checkStep('the JSON body', '', depth++, maxDepth);
      meter.checkNesting(++containers);
    } else if (character === ']' || character === '}') depth--;
  }
}

/** Parses a JSON body, and lists its values as a form's entries. A byte-order mark wins. */
export function parseJson(
  body: Buffer,
  declared: string | undefined,
  meter: Meter,
  options: ToObjectOptions,
): { data: Record<string, unknown>; entries: BodyEntry[] } {
  const decode = decoderFor(markedCharset(body) ?? (declared || 'utf-8'), true);
  let data: unknown;
  try {
    const text = decode(body);
    asBadRequest(() => checkBulk(text, meter, options.maxDepth));
    data = JSON.parse(text);
  } catch (cause) {
    if (cause instanceof FormwireError) throw cause;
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
