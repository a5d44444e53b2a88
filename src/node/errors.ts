import { FormwireError } from '../errors.ts';

export function malformed(problem: string, cause?: unknown): FormwireError {
  return new FormwireError('malformed-body', `The body is malformed: ${problem}.`, {
    status: 400,
    cause,
  });
}

export function unsupported(what: string, value: string, accepted: string): FormwireError {
  const message = `The ${what} ${JSON.stringify(value.slice(0, 100))} is not supported. Send ${accepted}.`;
  return new FormwireError('unsupported-type', message, { status: 415 });
}

/** Runs a step that builds an object. A name that cannot be in one is the client's fault. */
export function asBadRequest<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof FormwireError
      ? Object.assign(error, { status: error.status ?? 400 })
      : error;
  }
}
