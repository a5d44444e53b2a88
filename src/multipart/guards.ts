/** What the encoder needs of a file. */
export interface FileLike {
  readonly name: string;
  readonly type: string;
  readonly size: number;
  stream(): ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;
}

/** What the encoder needs of a `FormData`. */
export interface FormDataLike {
  append(name: string, value: string): void;
  getAll(name: string): unknown[];
  entries(): Iterable<[string, unknown]>;
}

const hasTag = (value: unknown, tag: string): boolean =>
  Object.prototype.toString.call(value) === `[object ${tag}]`;

/**
 * Whether a value is a `File` of the platform or of any spec-like library.
 *
 * @example
 * isFile(new File([], 'a.txt')); // true
 */
export function isFile(value: unknown): value is FileLike {
  const file = value as FileLike;
  // Bun's File has the tag of a Blob.
  const isTagged = hasTag(value, 'File') || (hasTag(value, 'Blob') && value instanceof File);
  return isTagged && typeof file.stream === 'function' && typeof file.name === 'string';
}

/**
 * Whether a value is a `FormData` of the platform or of any spec-like library.
 *
 * @example
 * isFormData(new FormData()); // true
 */
export function isFormData(value: unknown): value is FormDataLike {
  const methods = ['append', 'getAll', 'entries'] as const;
  return (
    hasTag(value, 'FormData') &&
    methods.every((key) => typeof (value as FormDataLike)[key] === 'function')
  );
}
