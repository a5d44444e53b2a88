import { FormwireError, quoted } from '../errors.ts';
import { oneOf } from './arguments.ts';

/** How names nest: `'bracket'` is `a[b][0]`, and `'dot'` also allows `a.b.0` and `a[0].b`. */
export type Notation = 'bracket' | 'dot';

/** The steps of a name. An empty step stands for `[]`. */
export type Path = readonly string[];

export type NameParser = (name: string) => Path;

export type NameJoiner = (parent: string, child: string) => string;

export const DEFAULT_MAX_DEPTH = 32;

const INDEX = /^(0|[1-9]\d*)$/;

/** Whether a key can be a position in an array. `01` cannot: its spelling would be lost. */
export function isIndex(key: string): boolean {
  return INDEX.test(key);
}

/** Whether a key is that of a record's own id. */
export function isOwnId(key = ''): boolean {
  return /^(id|pk)$/i.test(key);
}

/** Orders numeric keys by value, however many digits they have. */
export function byIndex(a: string, b: string): number {
  return a.length - b.length || (a < b ? -1 : 1);
}

/** Splits a name into its steps. A name that does not follow the notation is one plain key. */
function parseName(name: string, dots: boolean): Path {
  const path: string[] = [];
  let start = 0;
  let bracketed = false;
  let closed = false;
  for (let at = 0; at < name.length; at++) {
    const character = name[at];
    if (character === ']') {
      if (!bracketed) return [name];
      path.push(name.slice(start, at));
      bracketed = false;
      closed = true;
    } else if (character === '[' || (dots && !bracketed && character === '.')) {
      if (bracketed) return [name];
      bracketed = character === '[';
      if (at > start) path.push(name.slice(start, at));
      else if (!closed && (at || !bracketed)) return [name];
      closed = false;
    } else if (closed) return [name];
    else continue;
    start = at + 1;
  }
  if (closed) return path;
  if (bracketed || start === name.length) return [name];
  path.push(name.slice(start));
  return path;
}

/** How names are split into steps. */
export interface NameOptions {
  /** `'dot'` also nests `a.b` and `a[0].b`. Default: `'bracket'`. */
  notation?: Notation;
  /** Splits a name in place of the notation. An empty step stands for `[]`. */
  keySplitter?: (name: string) => readonly (string | number)[];
}

const parseBrackets = (name: string): Path => parseName(name, false);
const parseDots = (name: string): Path => parseName(name, true);

/** The name parser that the options ask for. */
export function nameParser(options: NameOptions): NameParser {
  const { keySplitter } = options;
  const dots = oneOf('notation', options.notation, ['bracket', 'dot']) === 'dot';
  return keySplitter ? (name) => keySplitter(name).map(String) : dots ? parseDots : parseBrackets;
}

/** The name of `key` inside `parent`. A key that a dot cannot carry takes brackets. */
export function joinName(parent: string, key: string, notation?: Notation): string {
  return notation === 'dot' && parent && /^[^.]+$/.test(key)
    ? `${parent}.${key}`
    : `${parent}[${key}]`;
}

/** The name joiner that the options ask for. */
export function nameJoiner({
  keyJoiner,
  notation,
}: {
  keyJoiner?: NameJoiner;
  notation?: Notation;
}): NameJoiner {
  return keyJoiner ?? ((parent, key) => joinName(parent, key, notation));
}

/** Refuses a step that objects must not take: one to the prototype, or one too far down. */
export function checkStep(
  name: string,
  step: string,
  depth: number,
  maxDepth = DEFAULT_MAX_DEPTH,
): void {
  if (step === '__proto__') {
    const message = `${quoted(name)} uses the key __proto__, which is unsafe in an object. Rename it.`;
    throw new FormwireError('unsafe-name', message, { field: name });
  }
  if (depth > maxDepth) {
    const message = `${quoted(name)} is nested more than ${maxDepth} levels deep, or is cyclic. Flatten it, or raise maxDepth.`;
    throw new FormwireError('too-deep', message, { field: name });
  }
}

export function conflict(field: string, other: string): FormwireError {
  const message = `${quoted(field)} and ${quoted(other)} need different things at one place in an object. Rename one of them.`;
  return new FormwireError('name-conflict', message, { field });
}
