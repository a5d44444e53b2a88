export { bridge } from './bridge.ts';
export type { Widget } from './widget.ts';
