import { mistake } from '../data/arguments.ts';
import { tooLarge } from './errors.ts';

/** Inclusive limits. Past one, `readForm` rejects with `too-large`. `Infinity` lifts one. */
export interface Limits {
  /** Entries that are not files. Default: 10,000. */
  fields?: number;
  /** Bytes in one field's value. Default: 1 MiB. */
  fieldSize?: number;
  /** Files. Default: 100. */
  files?: number;
  /** Bytes in one file. Default: 100 MiB. */
  fileSize?: number;
  /** Parts of a multipart body: its fields and files together. Default: only their own limits. */
  parts?: number;
  /** Bytes in the whole body. Default: 1 GiB. */
  bodySize?: number;
  /** Bytes of the body that are held in memory: its text, and its parts' headers. Default: 16 MiB. */
  memory?: number;
}

const MiB = 2 ** 20;

const DEFAULTS: Required<Limits> = {
  fields: 10_000,
  fieldSize: MiB,
  files: 100,
  fileSize: 100 * MiB,
  parts: Infinity,
  bodySize: 1024 * MiB,
  memory: 16 * MiB,
};

/** The most bytes in one part's headers, and so in its name. */
export const MAX_HEADER_SIZE = 16_384;

/** The longest url-encoded name or JSON key. V8 hashes longer text by its length, so it collides. */
export const MAX_NAME_SIZE = 16_383;

/** Objects and arrays that a body may have for each field that it may have. */
const CONTAINERS_PER_FIELD = 10;

/** Holds one body to the limits. Its methods throw past one. */
export interface Meter {
  check(limit: keyof Limits, amount: number, field?: string): void;
  /** Adds to a running total, and checks that. */
  add(limit: keyof Limits, amount: number, field?: string): void;
  /** Checks a count of objects and arrays. */
  checkNesting(containers: number, field?: string): void;
}

export function createMeter(given: Limits = {}): Meter {
  for (const [limit, most] of Object.entries(given) as [string, unknown][]) {
    if (!(limit in DEFAULTS)) {
      throw mistake(`one of the limits ${Object.keys(DEFAULTS).join(', ')}`, limit);
    }
    if (most !== undefined && !(typeof most === 'number' && most >= 0)) {
      throw mistake(`limits.${limit} to be 0 or more`, most);
    }
  }
  const totals: Limits = {};
  const maxContainers = CONTAINERS_PER_FIELD * Math.max(given.fields ?? 0, DEFAULTS.fields);

  function check(limit: keyof Limits, amount: number, field?: string): void {
    const most = given[limit] ?? DEFAULTS[limit];
    if (amount > most) throw tooLarge(limit, most, field);
  }

  return {
    check,
    add: (limit, amount, field) =>
      check(limit, (totals[limit] = (totals[limit] ?? 0) + amount), field),
    checkNesting(containers, field) {
      if (containers > maxContainers) throw tooLarge('nesting', maxContainers, field);
    },
  };
}
