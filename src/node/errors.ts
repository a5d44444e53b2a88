import { FormwireError, type FormwireErrorCode } from '../errors.ts';

const STATUS_BY_CODE: Partial<Record<FormwireErrorCode, number>> = {
  'too-large': 413,
  'unsupported-type': 415,
};

/** Marks an error as the client's fault, with the status to answer with. */
function refusal(error: FormwireError): FormwireError {
  const status = error.status ?? STATUS_BY_CODE[error.code] ?? 400;
  return Object.assign(error, { status, statusCode: status });
}

export function malformed(
  problem: string,
  details?: { field?: string; cause?: unknown },
): FormwireError {
  const message = `The body is malformed: ${problem}.`;
  return refusal(new FormwireError('malformed-body', message, details));
}

export function unsupported(what: string, value: string, accepted: string): FormwireError {
  const message = `The ${what} ${JSON.stringify(value.slice(0, 100))} is not supported. Send ${accepted}.`;
  return refusal(new FormwireError('unsupported-type', message));
}

export function tooLarge(limit: string, most: number, field?: string): FormwireError {
  const where = field === undefined ? '' : ` at the field ${JSON.stringify(field.slice(0, 200))}`;
  const message = `The body is over the ${limit} limit of ${most}${where}. Send less.`;
  return refusal(new FormwireError('too-large', message, { field }));
}

/** Runs a step that builds an object. A name that cannot be in one is the client's fault. */
export function asBadRequest<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof FormwireError ? refusal(error) : error;
  }
}
