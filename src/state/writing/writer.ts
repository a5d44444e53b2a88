// All that writes to a form. `track`, `persist` and `connect` load it on demand.
export { fill } from '../../form/fill.ts';
export { isHeldBy } from './fit-drafts.ts';
export { replaceRecord } from './replace-record.ts';
export { restoreDrafts } from './restore-drafts.ts';
export { revertTo } from './revert.ts';
export { withWaiting } from './waiting.ts';
