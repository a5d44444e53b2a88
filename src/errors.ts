/** What went wrong, as a literal that is safe to switch on. */
export type FormwireErrorCode =
  | 'name-conflict'
  | 'unsafe-name'
  | 'too-deep'
  | 'invalid-value'
  | 'too-large'
  | 'malformed-body'
  | 'unsupported-type'
  | 'http'
  | 'network'
  | 'timeout'
  | 'too-many-redirects';

/** A name for a message. It may come from a client, and messages end up in logs, so it is cut. */
export function quoted(name: string): string {
  return `"${name.slice(0, 200)}"`;
}

/**
 * Every failure that is not a caller's mistake (those are `TypeError`s).
 *
 * @example
 * try {
 *   toObject('a=1&a[b]=2');
 * } catch (error) {
 *   if (error instanceof FormwireError) console.log(error.code, error.field); // name-conflict a
 * }
 */
export class FormwireError extends Error {
  declare readonly name: 'FormwireError';
  declare readonly code: FormwireErrorCode;
  /** The name of the field at fault, where there is one. */
  declare readonly field?: string;
  /** The HTTP status, where HTTP has one. */
  declare readonly status?: number;
  /** On the errors of `readForm`: `status` again, under the name that server frameworks read. */
  declare readonly statusCode?: number;
  /** For the code `http`: the response, and its parsed body. */
  declare readonly response?: Response;
  declare readonly data?: unknown;
  /** The underlying error, where there is one. */
  declare readonly cause?: unknown;

  constructor(
    code: FormwireErrorCode,
    message: string,
    details?: { field?: string; status?: number; cause?: unknown },
  ) {
    super(message);
    Object.assign(this, details, { name: 'FormwireError', code });
  }

  /** A program may load two builds (ESM and CommonJS, two script tags); they count as one class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === FormwireError
      ? (value as Error | undefined)?.name === 'FormwireError'
      : super[Symbol.hasInstance](value);
  }
}
