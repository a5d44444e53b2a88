export { clearDrafts, type ClearOptions } from './drafts/clear.ts';
export { persist, type Draft, type PersistOptions } from './persist.ts';
export { syncUrl, type UrlSync } from './sync-url.ts';
export { track, type Tracker, type TrackOptions } from './track.ts';
export type { SyncUrlOptions } from './url/follow-url.ts';
