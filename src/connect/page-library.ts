// Where the code for a page's library joins a connection. Only the presets import that code, in
// library/, so a page with no such library does not load it.
import type { Baseline } from '../state/baseline/baseline.ts';
import type { DraftKeeper } from '../state/drafts/keeper.ts';
import type { loadWriter } from '../state/writing/load-writer.ts';
import type { Unsaved } from '../state/drafts/unsaved.ts';
import type { RoutingWarning } from '../state/leaving/warn.ts';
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
  /** It is handed on because a bundler would split off its chunk for whoever imports any preset. */
  loadWriter: typeof loadWriter;
  report: (error: unknown) => void;
}

/** Returns the function that ends what it starts. */
export type Attach = (parts: ConnectionParts) => () => void;
