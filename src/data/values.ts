/** A name and its value, as a form submits them. */
export type Entry = [name: string, value: string | File];

/** The built-in class of a value. Unlike `instanceof`, it holds across windows. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function isDate(value: unknown): value is Date {
  return typeof value === 'object' && tagOf(value) === 'Date';
}

/** Goes by shape, as the Blobs of test DOMs and of server libraries are not the platform's. */
export function isBlob(value: unknown): value is Blob & { name?: string } {
  return (
    typeof value === 'object' &&
    typeof (value as Blob | null)?.size === 'number' &&
    typeof (value as Blob).slice === 'function'
  );
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && !!value && Symbol.iterator in value;
}

export function isEntry(item: unknown): item is [string, unknown] {
  return Array.isArray(item) && item.length === 2 && typeof item[0] === 'string';
}

/** An array or object that holds further values, as a date or a file does not. */
export function isContainer(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && !!value && !isDate(value) && !isBlob(value);
}

/** What a browser sends for a file input with nothing chosen. */
export function isEmptyFile(value: unknown): boolean {
  return isBlob(value) && value.name === '' && !value.size;
}

export function isBlank(value: unknown): boolean {
  return value == null || value === '' || isEmptyFile(value);
}

/** The values in something that is one value, several, or (`undefined`) none. */
export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : value === undefined ? [] : [value];
}

/** A value as a form would carry it: `null` is blank, a date ISO text, other objects JSON. */
export function toEntryValue(value: unknown): string | File {
  if (typeof value === 'string' || isBlob(value)) return value as string | File;
  if (value == null) return '';
  if (isDate(value)) return value.toISOString();
  return typeof value === 'object' ? JSON.stringify(value) : `${value as number}`;
}

/** A property that the object has itself, not one that it inherits. */
export function own(data: object, key: string): unknown {
  return Object.getOwnPropertyDescriptor(data, key) && (data as Record<string, unknown>)[key];
}

/** A container as an array or an ordinary object: a set or file list, or a map. */
export function toPlain(container: object): object {
  if (Array.isArray(container) || !isIterable(container)) return container;
  return 'get' in container
    ? Object.fromEntries(container as Iterable<[string, unknown]>)
    : [...container];
}

/** What `JSON.stringify` would see: a URL or a decimal stands for its text. */
export function unwrap(value: unknown): unknown {
  return isContainer(value) && typeof value.toJSON === 'function'
    ? (value.toJSON as () => unknown)()
    : value;
}

/** A value as plain text, or `undefined` if it has none. */
export function textOf(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (isContainer(value) || (isDate(value) && isNaN(+value))) return;
  if (typeof value === 'function' || typeof value === 'symbol') return;
  const text = toEntryValue(value);
  return typeof text === 'string' ? text : undefined;
}
