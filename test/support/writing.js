import { deserialize, serialize } from '../../src/index.ts';
import { render } from './render.js';

/** Writes into fresh markup. `sent` is what the form then submits, decoded for reading. */
export function write(html, data, options) {
  const form = render(html);
  const report = deserialize(form, data, options);
  const sent = serialize(form, { format: 'entries' }).map(
    ([name, value]) => `${name}=${value.name ?? value}`,
  );
  return { form, sent: sent.join(' '), ...report };
}
