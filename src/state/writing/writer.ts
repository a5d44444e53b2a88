// All that writes to a form. `track`, `persist` and `connect` load it on demand.
export { fill } from '../../form/fill.ts';
export { restore } from './restore.ts';
export { revertTo } from './revert.ts';
