import { writeSettings, type DeserializeOptions } from './settings/writing.ts';
import { rereadable, type Root } from './walk/find-controls.ts';
import { writeQuietly, writeWithEvents } from './write/apply/passes.ts';
import type { DeserializeReport } from './write/apply/report.ts';
import { announceLists } from './write/match/announce-lists.ts';
import { normalForm, type WritableData } from './write/data/normal-form.ts';
import { planWrites } from './write/plan/plan-writes.ts';
import type { Plan } from './write/plan/write.ts';

/**
 * Writes data into a form, or any part of one: the inverse of `serialize`. It sets live state, so
 * `form.reset()` still works.
 *
 * @param data An object (nested, or flat with full names as keys), url-encoded text,
 * `URLSearchParams`, `FormData`, entries or pairs.
 * @throws `TypeError` for a wrong root, data or option. For objects, `FormwireError` with the code
 * `unsafe-name` or `too-deep`, and for entries `too-large`, before anything is written.
 * @example
 * const { unplaced, rejected } = deserialize(form, { user: { name: 'Ada' } }, { events: true });
 */
export function deserialize(
  root: Root,
  data: WritableData,
  options: DeserializeOptions = {},
): DeserializeReport {
  const settings = writeSettings(options);
  root = rereadable(root);
  const source = normalForm(data, root, options.maxValues);

  if (settings.rows) announceLists(root, source, settings, settings.rows);
  const plan = (): Plan => planWrites(root, source, settings);
  return settings.events ? writeWithEvents(plan, settings) : writeQuietly(plan(), settings);
}
