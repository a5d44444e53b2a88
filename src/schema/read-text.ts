// The typed value that some text stands for, exactly.
import { parseBoolean } from '../data/text/booleans.ts';
import { parseNumber } from '../data/text/numbers.ts';
import { parseAs } from '../data/text/value-types.ts';
import type { Variant } from './variants.ts';

const significantDigits = (text: string): string | undefined =>
  /[1-9](\d*[1-9])?/.exec(text.replace(/e.*|\./gi, ''))?.[0];

/** In order of preference: text that may stay text does, and `1` is a number before it is `true`. */
const READERS: Record<string, (text: string) => unknown> = {
  string: (text) => text,
  number(text) {
    const number = parseNumber(text);
    return significantDigits(`${number}`) === significantDigits(text) ? number : undefined;
  },
  // The time that BigInt takes grows faster than its text.
  bigint: (text) => (/^[+-]?\d{1,1000}$/.test(text.trim()) ? BigInt(text) : undefined),
  // A time with no zone is UTC, as a page and its server do not share a local clock.
  date: (text) => parseAs('date', text.trim().replace(/T[\d:.]+$/, '$&Z')),
  boolean: parseBoolean,
};

/** What text is as one of some variants, or `undefined` if it is none. */
export function readText(text: string, variants: Variant[]): unknown {
  for (const type in READERS) {
    // zod describes a file as binary text.
    const fitting = variants.filter((each) => each.type === type && each.format !== 'binary');
    const value = fitting[0] && READERS[type]!(text);
    if (value != null && fitting.some((each) => (each.const ?? value) === value)) return value;
  }
}
