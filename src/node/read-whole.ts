import { createCollector } from './collector.ts';
import type { Meter } from './limits.ts';
import type { Incoming } from './source.ts';

/** A body that has to be in memory to be parsed. */
export async function readWhole(incoming: Incoming, meter: Meter): Promise<Buffer> {
  if (!incoming.header('content-encoding')) {
    meter.check('memory', Number(incoming.header('content-length')));
  }
  const body = createCollector();
  await incoming.feed(meter, () => ({
    write(chunk, done) {
      meter.add('memory', chunk.length);
      body.add(chunk);
      done();
    },
    end: (done) => done(),
  }));
  return body.take();
}
