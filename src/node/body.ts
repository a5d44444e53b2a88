import { nameParser } from '../data/names.ts';
import { countContainers } from '../data/nesting.ts';
import { toObject, type ToObjectOptions } from '../data/to-object.ts';
import { fromWireText } from '../data/url-decoding.ts';
import { isBlob, isEmptyFile, toEntryValue } from '../data/values.ts';
import { asBadRequest } from './errors.ts';
import type { DiskFile } from './file-from-path.ts';
import type { Meter } from './limits.ts';

export interface BodyEntry {
  name: string;
  value: unknown;
  /** Known from the start for JSON, whose keys are not names to be parsed. */
  path?: string[];
}

/** `Symbol.asyncDispose`, in projects whose library types have it. */
type Disposable = SymbolConstructor extends { asyncDispose: infer Key extends symbol }
  ? Record<Key, () => Promise<void>>
  : unknown;

/** A form that `readForm` has read. Iterating it gives `[path, value]` pairs, in order. */
export type FormBody<Value = unknown> = Disposable & {
  /** The number of entries. */
  readonly length: number;
  /**
   * The nested object, as `serialize` gives it: line breaks are LF, and empty file inputs are left
   * out. It throws `name-conflict`, `unsafe-name` or `too-deep`, with the status 400, or
   * `too-large` past the nesting limit.
   */
  json(): Record<string, unknown>;
  /** The entries as they were sent. */
  formData(): FormData;
  /** A body with only the entries that are not files. */
  fields(): FormBody;
  /** A body with only the uploaded files. */
  files(): FormBody<DiskFile>;
  entries(): [path: string[], value: Value][];
  keys(): IterableIterator<string[]>;
  values(): IterableIterator<Value>;
  [Symbol.iterator](): IterableIterator<[path: string[], value: Value]>;
  /** Deletes the uploaded files that are still where they were put. */
  cleanup(): Promise<void>;
};

/** What a body shares with those that `fields()` and `files()` make of it. */
export interface BodyContext {
  options: ToObjectOptions;
  meter: Meter;
  cleanup: () => Promise<void>;
}

/** `data` is a JSON body's own object, which needs no building. */
export function createBody<Value>(
  entries: BodyEntry[],
  context: BodyContext,
  data?: Record<string, unknown>,
): FormBody<Value> {
  const { options, meter, cleanup } = context;
  const parse = nameParser(options);
  const pairs = (): [string[], Value][] =>
    entries.map(({ name, value, path }) => [[...(path ?? parse(name))], value as Value]);

  function build(): Record<string, unknown> {
    const named = entries.map(
      ({ name, value }) => [fromWireText(name), fromWireText(value)] as const,
    );
    const containersWith = countContainers();
    for (const [name] of named) meter.checkNesting(containersWith(parse(name)), name);
    // The body has passed limits of its own, which the caller may have raised.
    return toObject(named, { ...options, maxValues: options.maxValues ?? Infinity });
  }

  return {
    length: entries.length,
    json: () => data ?? asBadRequest(build),
    formData() {
      const formData = new FormData();
      for (const { name, value } of entries) formData.append(name, toEntryValue(value));
      return formData;
    },
    fields: () =>
      createBody(
        entries.filter(({ value }) => !isBlob(value)),
        context,
        data,
      ),
    files: () =>
      createBody(
        entries.filter(({ value }) => isBlob(value) && !isEmptyFile(value)),
        context,
      ),
    entries: pairs,
    keys: () =>
      pairs()
        .map(([path]) => path)
        .values(),
    values: () => entries.map(({ value }) => value as Value).values(),
    [Symbol.iterator]: () => pairs().values(),
    cleanup,
    ...(Symbol.asyncDispose && { [Symbol.asyncDispose]: cleanup }),
  };
}
