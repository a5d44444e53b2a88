import { FormwireError } from '../errors.ts';
import { describeUrl } from './failures.ts';

/** One signal for the caller's abort and the timeout. */
export interface Deadline {
  signal: AbortSignal;
  /** Lets Node exit while the timer runs, for a response whose body is never read. */
  unref: () => void;
  /** Ends the watch. */
  release: () => void;
}

/** The longest delay that a timer can hold. */
const MAX_DELAY = 2 ** 31 - 1;

// AbortSignal.any() of AbortSignal.timeout() can be garbage collected, and then never fires.
export function startDeadline(url: string, timeout?: number, outer?: AbortSignal | null): Deadline {
  const controller = new AbortController();
  const onAbort = (): void => controller.abort(outer!.reason);
  const onTimeout = (): void =>
    controller.abort(
      new FormwireError(
        'timeout',
        `${describeUrl(url)} took longer than the timeout of ${timeout} ms.`,
      ),
    );
  const timer = timeout ? setTimeout(onTimeout, Math.min(timeout, MAX_DELAY)) : undefined;
  if (outer?.aborted) onAbort();
  outer?.addEventListener('abort', onAbort);
  return {
    signal: controller.signal,
    unref: () => timer?.unref?.(),
    release() {
      clearTimeout(timer);
      outer?.removeEventListener('abort', onAbort);
    },
  };
}
