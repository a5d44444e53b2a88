export {
  useConnection,
  type ReactConnection,
  type UseConnectionOptions,
} from './use-connection.ts';
export { useRows, type Row, type Rows } from './use-rows.ts';
export type { ConnectionState } from '../state/session/view.ts';
