import { hookFor } from './hooks.ts';
import type { WalkOptions } from './shared.ts';

type KeyExtractors = WalkOptions['keyExtractors'];

/** Key extractors that pass the keys of some others through `map`. A control that gets `null` is skipped. */
export function mapKeys(
  keyExtractors: KeyExtractors,
  map: (control: Element, key: string) => string | null,
): KeyExtractors {
  const extractorFor = (type: string) => (control: Element, next: () => string) => {
    const extract = hookFor(keyExtractors, type);
    const key = extract ? extract(control, next) : next();
    return key ? map(control, key) : null;
  };
  const types = ['default', ...Object.keys(keyExtractors ?? {})];
  return Object.fromEntries(types.map((type) => [type, extractorFor(type)]));
}
