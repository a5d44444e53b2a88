// All that writes to a form. `track`, `persist` and `connect` load it on demand.
export { fill } from '../form/fill.ts';
export { entriesOfRow, fillRow } from './writing/fill-row.ts';
export { isHeldBy } from './writing/fit-drafts.ts';
export { refreshRecord } from './writing/refresh-record.ts';
export { replaceRecord } from './writing/replace-record.ts';
export { restoreDrafts, untilLoaded } from './writing/restore-drafts.ts';
export { revertTo } from './writing/revert.ts';
export { accept, discard, stopWaiting } from './writing/settle.ts';
export { listsOf } from './writing/unsettled.ts';
export { withWaiting } from './writing/waiting.ts';
// The notice shares these with the first load. Named here too, they need no chunk of their own.
export { focusFirst } from '../form/surface.ts';
export { labelOf } from './labels.ts';
export { isUnanswered } from './snapshots/draft.ts';
