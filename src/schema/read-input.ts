// Whatever carries a form, as a nested object of what was sent.
import { mistake } from '../data/arguments.ts';
import { nameParser, type Path } from '../data/names.ts';
import { checkCount, isText, readEntries, type EntrySource } from '../data/read-entries.ts';
import { toObject, type ToObjectOptions } from '../data/to-object.ts';
import { fromWireText } from '../data/url-decoding.ts';
import { isContainer, isEntry, isIterable, listOf, own, tagOf } from '../data/values.ts';
import { FormwireError, quoted } from '../errors.ts';

export interface Input {
  data: unknown;
  /** The keys of each container, once for each run of names under it, in the order they were sent. */
  sentKeys?: Map<unknown, string[]>;
}

/** What `readForm` gives. */
interface Body extends Iterable<[Path, unknown]> {
  json(): object;
}

/** An object sorts its numeric keys, and so forgets the order of a list's rows. */
function withSentKeys(data: object, paths: Path[]): Input {
  const sentKeys = new Map<unknown, string[]>();
  for (const path of paths) {
    let container: unknown = data;
    for (const key of path) {
      if (!key || !isContainer(container)) break;
      const keys = sentKeys.get(container) ?? [];
      if (keys[keys.length - 1] !== key) keys.push(key);
      sentKeys.set(container, keys);
      container = own(container, key);
    }
  }
  return { data, sentKeys };
}

/** Whether a value is what entries of one name give: texts and files, and at least one. */
function isSentValue(value: unknown): boolean {
  const values = listOf(value);
  return values.length > 0 && !values.some(isContainer);
}

/** A client may send JSON in place of url-encoded text, so that is no mistake of the caller's. */
function entriesIn(text: string, maxValues?: number): [string, unknown][] {
  try {
    return readEntries(text, maxValues);
  } catch (error) {
    if (error instanceof FormwireError) throw error;
    throw new FormwireError('malformed-body', (error as Error).message);
  }
}

/** Makes the function that reads an input. It throws `FormwireError` for what makes no object. */
export function inputReader(options: ToObjectOptions): (input: unknown) => Input {
  const parseName = nameParser(options);
  const { maxValues } = options;
  // It throws for a wrong limit.
  toObject([], options);

  function fromEntries(source: EntrySource): Input {
    const entries = readEntries(source, maxValues).map(
      (entry) => entry.map(fromWireText) as typeof entry,
    );
    const data = toObject(entries, options);
    return withSentKeys(
      data,
      entries.map(([name]) => parseName(name)),
    );
  }

  /**
   * Reads an object of values by name, as the form parsers of Hono and Node give. It is known by a
   * key that nests, or by having no prototype.
   */
  function fromNames(object: object): Input | undefined {
    const pairs = Object.entries(object as Record<string, unknown>);
    const isByName =
      pairs.some(([name]) => parseName(name).length > 1) ||
      (!Object.getPrototypeOf(object) && pairs.every(([, value]) => isSentValue(value)));
    if (!isByName) return;
    let count = 0;
    return fromEntries(
      pairs.flatMap(([name, value]) => {
        const values = isSentValue(value) ? listOf(value) : [value];
        checkCount((count += values.length), maxValues);
        if (values.length > 1 && parseName(name).slice(0, -1).includes('')) {
          const message = `${quoted(name)} has lost its rows. Give them keys, or pass the entries.`;
          throw new FormwireError('name-conflict', message, { field: name });
        }
        return values.map((each) => [name, each] as const);
      }),
    );
  }

  return (input) => {
    if (isText(input)) return fromEntries(entriesIn(input as string, maxValues));
    if (!isContainer(input) || (Array.isArray(input) && !input.every(isEntry))) {
      return { data: input };
    }
    if (!isIterable(input)) {
      // A request or a promise would pass for a form with nothing in it.
      if (tagOf(input) !== 'Object') throw mistake('what a form sent', input);
      return fromNames(input) ?? { data: input };
    }
    if (!('json' in input)) return fromEntries(input as EntrySource);
    const body = input as unknown as Body;
    const data = body.json();
    const paths = Array.from(body, ([path]) => path);
    return fromNames(data) ?? withSentKeys(data, paths);
  };
}
