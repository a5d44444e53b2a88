// Where the code for a page's library joins a connection. That code is in the presets, so a page with
// no such library does not load it.
import type { Baseline } from '../state/baseline.ts';
import type { DraftKeeper } from '../state/draft.ts';
import type { Unsaved } from '../state/unsaved.ts';
import type { RoutingWarning } from '../state/warn.ts';
import type { RecordKeeper } from './record.ts';
import type { Outcomes, Sending } from './sending.ts';

export interface ConnectionParts extends Pick<Sending, 'end'>, Pick<Outcomes, 'setStatus'> {
  baseline: Baseline;
  unsaved: Unsaved;
  draft: DraftKeeper;
  record: RecordKeeper;
  /** There is none without `warn`. */
  routing: RoutingWarning | undefined;
  /** Takes the form as it is for the baseline, and keeps the draft. */
  startOver: () => void;
  disarmButtons: () => void;
  /** Works the connection's state out anew. */
  update: () => void;
  report: (error: unknown) => void;
}

/** Returns the function that ends what it starts. */
export type Attach = (parts: ConnectionParts) => () => void;

/** What `forLibrary` makes. Only `connect` calls it. */
export type PageLibrary = (parts: never) => unknown;
