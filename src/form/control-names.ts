import { nameParser, type NameOptions, type Path } from '../data/names.ts';
import { remember } from '../data/remember.ts';

const remembering = new WeakMap<object, (name: string, at: number) => Path>();

/** The name parser for controls, whose names come again at every call, each at its position. */
export function controlNameParser(options: NameOptions): (name: string, at: number) => Path {
  const parse = nameParser(options);
  // A caller's splitter need not be pure.
  if (options.keySplitter) return parse;
  if (!remembering.has(parse)) remembering.set(parse, remember(parse));
  return remembering.get(parse)!;
}
