// The typed value that some text stands for, exactly.
import { parseBoolean } from '../data/text/booleans.ts';
import { parseNumber } from '../data/text/numbers.ts';
import { parseAs } from '../data/text/value-types.ts';
import type { Variant } from './variants.ts';
import type { Zone } from './zones.ts';

const significantDigits = (text: string): string | undefined =>
  /[1-9](\d*[1-9])?/.exec(text.replace(/e.*|\./gi, ''))?.[0];

export const hasZone = (text: string): boolean => /T.*[z+-]/i.test(text);

/** Whether a variant is text of a kind that this is plainly not, as `12` is no email address. */
const isOtherText = (text: string, { pattern, format = '' }: Variant): boolean =>
  pattern ? !text.match(pattern) : /email|ur[il]|uuid|ipv|time|date/.test(format);

/** In order of preference: text that may stay text does, and `1` is a number before it is `true`. */
const READERS: Record<string, (text: string, zone?: Zone) => unknown> = {
  string: (text) => text,
  number(text) {
    const number = parseNumber(text);
    return significantDigits(`${number}`) === significantDigits(text) ? number : undefined;
  },
  // The time that BigInt takes grows faster than its text.
  bigint: (text) => (/^[+-]?\d{1,1000}$/.test(text.trim()) ? BigInt(text) : undefined),
  date(text, zone) {
    const date = parseAs('date', text.trim().replace(/T[\d:.]+$/, '$&Z')) as Date | undefined;
    return date && zone && !hasZone(text) ? new Date(zone.instantOf(+date)) : date;
  },
  boolean: parseBoolean,
};

/** What text is as one of some variants, or `undefined` if it is none. */
export function readText(text: string, variants: Variant[], zone?: Zone): unknown {
  const hasScalar = variants.some(({ type }) => /number|bigint|boolean/.test(type!));
  const isForText = (each: Variant): boolean => each.type === 'string' && each.format !== 'binary';
  const others = variants.filter(
    (each) => !(hasScalar && isForText(each) && isOtherText(text, each)),
  );
  for (const type in READERS) {
    // zod describes a file as binary text.
    const fitting = others.filter((each) => each.type === type && each.format !== 'binary');
    const value = fitting[0] && READERS[type]!(text, zone);
    if (value != null && fitting.some((each) => (each.const ?? value) === value)) return value;
  }
  if (others.length < variants.length) return text;
}
