// Browsers drop or refuse changes of the address that come too fast. Safari takes 100 in 30 seconds.

/** So many go at once, and after those one in each interval. */
const BURST = 20;
export const INTERVAL_MS = 400;

/** Makes the function that says whether the address may be changed now, and counts that. */
export function historyQuota(): () => boolean {
  /** When the changes until now will have been paid for. */
  let paidAt = 0;
  return () => {
    const now = performance.now();
    const next = Math.max(paidAt, now) + INTERVAL_MS;
    if (next - now > BURST * INTERVAL_MS) return false;
    paidAt = next;
    return true;
  };
}
