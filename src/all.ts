// All that a page can use, for one script tag.
export * from './index.ts';
export * from './connect/index.ts';
export { guard } from './guard/guard.ts';
export * from './http/index.ts';
export * from './presets/index.ts';
export * from './rows/index.ts';
export * from './schema/index.ts';
export * from './state/index.ts';
export * from './submit/index.ts';
export * from './widgets/index.ts';
