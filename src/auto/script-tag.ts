// formwire/auto and the presets, for one script tag.
export * from '../presets/index.ts';
export * from './index.ts';
