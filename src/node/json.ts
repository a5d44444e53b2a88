import { flatten } from '../data/flatten.ts';
import { checkStep } from '../data/names.ts';
import type { ToObjectOptions } from '../data/to-object.ts';
import { isContainer } from '../data/values.ts';
import type { BodyEntry } from './body.ts';
import { decodeBuffer, markedCharset } from './charset.ts';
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
      // An escape is one character, whether it is written with two or with six.
      for (stringLength = 0, at++; at < text.length && text[at] !== '"'; stringLength++) {
        at += text[at] !== '\\' ? 1 : text[at + 1] === 'u' ? 6 : 2;
      }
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
  const charset = markedCharset(body) ?? (declared || 'UTF-8');
  const text = decodeBuffer(body, charset);
  if (text === undefined) {
    throw malformed(`its JSON cannot be read as ${charset}. Name its charset in the Content-Type`);
  }
  asBadRequest(() => checkBulk(text, meter, options.maxDepth));
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (cause) {
    throw malformed(`it is not JSON (${(cause as Error).message})`, { cause });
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
