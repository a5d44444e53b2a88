export { connect, type Connection } from './connect.ts';
export type { List } from '../lists/keyed.ts';
export type { ConnectOptions } from './options.ts';
export type { ConnectionState } from '../state/session/view.ts';
