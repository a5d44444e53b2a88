// The events that formwire fires as it writes a control must not pass for the user's edits.

let depth = 0;

/** Runs a write of formwire's own. A scripted click fires trusted events too. */
export function asOwnWrite<Result>(write: () => Result): Result {
  depth++;
  try {
    return write();
  } finally {
    depth--;
  }
}

export const isOwnWrite = (): boolean => depth > 0;
