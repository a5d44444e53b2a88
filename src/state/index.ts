export { persist, type Draft, type PersistOptions } from './persist.ts';
export { syncUrl, type SyncUrlOptions, type UrlSync } from './url/sync-url.ts';
export { track, type Tracker, type TrackOptions } from './track.ts';
