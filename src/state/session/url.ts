// The `url` option. It is loaded on demand.
import { on, onAbort, wired, type DeserializeReport } from '../../form/surface.ts';
import { joinReports } from '../snapshots/reports.ts';
import { fillOptions } from '../snapshots/settings.ts';
import { followUrl, type SyncUrlOptions } from '../url/follow-url.ts';
import type { Sessions } from './sessions.ts';

// With the same code behind both chunks that load later, a bundler splits the first load less.
export * from '../writer.ts';

/** Keeps the form and the query string the same, once its draft is back. Resolves to the report of both. */
export async function joinUrl(
  sessions: Sessions,
  url: true | SyncUrlOptions,
  signal: AbortSignal,
): Promise<DeserializeReport | undefined> {
  const { state, settings, ready } = sessions;
  const restored = await ready;
  const { write, changes, draft } = sessions.current;
  const own = { ...fillOptions(state, settings.state), ...(url === true ? {} : url) };
  const written = await write(async () => {
    const report = await wired(signal, (ending, stop) => {
      if (own.signal) onAbort(ending, on(own.signal, ['abort'], stop));
      return followUrl(state.form, own, draft.storable.secrets, ending);
    });
    // The URL holds what it has written, so that is no unsaved change.
    if (!restored && !state.save) changes.commit();
    return report;
  });
  return written ? joinReports(written, restored) : restored;
}
