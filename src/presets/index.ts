export { forChoices } from './choices.ts';
export { combine } from './combine.ts';
export { forFlatpickr } from './flatpickr.ts';
export { forIonic } from './ionic.ts';
export type { Preset } from './preset.ts';
export { forShoelace } from './shoelace.ts';
export { forTomSelect } from './tom-select.ts';
