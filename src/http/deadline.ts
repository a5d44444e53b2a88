import { FormwireError } from '../errors.ts';
import { describeUrl } from './failures.ts';

/** One signal for the caller's abort and the timeout. */
export interface Deadline {
  signal: AbortSignal;
  /** Lets Node exit while the timer runs, for a response whose body is never read. */
  unref: () => void;
  /** Settles as `work` does, unless the signal aborts first. */
  race: <Result>(work: () => Promise<Result>) => Promise<Result>;
  /** Ends the watch, after a success. */
  release: () => void;
  /** Ends the watch, and all that is still under way. */
  abort: (reason: unknown) => void;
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
  outer?.addEventListener('abort', onAbort);

  const { signal } = controller;
  function release(): void {
    clearTimeout(timer);
    outer?.removeEventListener('abort', onAbort);
  }
  signal.addEventListener('abort', release);
  if (outer?.aborted) onAbort();

  return {
    signal,
    release,
    abort: (reason) => controller.abort(reason),
    unref: () => timer?.unref?.(),
    race: (work) =>
      new Promise((resolve, reject) => {
        if (signal.aborted) throw signal.reason;
        // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- it is the caller's own reason
        signal.onabort = () => reject(signal.reason);
        work().then(resolve, reject);
      }),
  };
}
