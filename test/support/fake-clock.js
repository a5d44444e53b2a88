import { vi } from 'vitest';

/**
 * Puts timers, messages and the date on a clock that only `pass(ms)` moves. Promises and streams run
 * between its timers. It is many times quicker than Vitest's own, which waits a real timer for each.
 */
export function fakeClock() {
  const { setImmediate } = globalThis;
  const timers = new Set();
  let now = Date.UTC(2030, 0, 15);

  function setTimeout(run, delay = 0) {
    const timer = { run, at: now + delay };
    return (timers.add(timer), timer);
  }
  vi.stubGlobal('setTimeout', setTimeout);
  vi.stubGlobal('clearTimeout', (timer) => timers.delete(timer));
  vi.stubGlobal(
    'MessageChannel',
    class {
      port1 = { close() {} };
      port2 = { postMessage: () => setTimeout(() => this.port1.onmessage()) };
    },
  );
  const date = vi.spyOn(Date, 'now').mockImplementation(() => now);

  async function pass(ms) {
    const end = now + ms;
    for (;;) {
      await new Promise(setImmediate);
      const [next] = [...timers].sort((a, b) => a.at - b.at);
      if (!next || next.at > end) return void (now = end);
      timers.delete(next);
      now = next.at;
      next.run();
    }
  }
  return { pass, setTimeout, restore: () => (vi.unstubAllGlobals(), date.mockRestore()) };
}
