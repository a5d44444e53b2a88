import { parseBoolean } from './booleans.ts';
import { parseNumber } from './numbers.ts';

function parseIsoDate(text: string): Date | undefined {
  const [, day] = /^(\d{4}-\d\d(?:-\d\d)?)(?:T\d.*)?$/.exec(text.trim()) ?? [];
  // Engines roll 31 February over into March, so the day must come back as it was written.
  const real = day && new Date(day).toJSON()?.startsWith(day);
  const date = new Date(text.trim());
  return real && !isNaN(+date) ? date : undefined;
}

const PARSERS = new Map<string, (text: string) => unknown>([
  ['number', parseNumber],
  ['boolean', parseBoolean],
  ['date', parseIsoDate],
  ['json', JSON.parse],
]);

/**
 * What some text stands for under a `data-value-type`, or `undefined` if nothing.
 *
 * @throws `SyntaxError` for text that is not JSON.
 */
export function parseAs(valueType: string, text: string): unknown {
  if (valueType === 'string') return text;
  const parse = PARSERS.get(valueType);
  return parse && (text.trim() ? parse(text) : null);
}
