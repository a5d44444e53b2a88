// Browsers drop or refuse changes of the address that come too fast. Safari takes 100 in 30 seconds.

/** So many go at once, and after those one in each interval. */
const BURST = 20;
export const INTERVAL_MS = 400;

/** When each page's changes will have been paid for. */
const paidAt = new WeakMap<History, number>();

/** Says whether the address may be changed now, and counts that. */
export function takeTurn(history: History): boolean {
  const now = performance.now();
  const next = Math.max(paidAt.get(history) ?? 0, now) + INTERVAL_MS;
  if (next - now > BURST * INTERVAL_MS) return false;
  paidAt.set(history, next);
  return true;
}
