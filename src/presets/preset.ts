import type { DeserializeOptions, SerializeOptions, ToUrlEncodedOptions } from '../index.ts';
import type { EditRowsOptions } from '../rows/index.ts';
import type { ShowErrorsOptions, SubmitOptions } from '../submit/index.ts';

/** Options that suit any function. Each function takes those that it knows. */
export type Preset = Pick<
  SerializeOptions,
  'inputReaders' | 'notation' | 'keySplitter' | 'duplicates' | 'typed'
> &
  Pick<DeserializeOptions, 'inputWriters' | 'standIns' | 'timeZone' | 'adaptRecord'> &
  Pick<ToUrlEncodedOptions, 'arrays' | 'keyJoiner' | 'normalizeValue' | 'normalizeContainer'> &
  Pick<SubmitOptions, 'methodField'> &
  Pick<EditRowsOptions, 'countFields'> &
  Pick<ShowErrorsOptions, 'locateError'>;

type AnyWriter = NonNullable<NonNullable<Preset['inputWriters']>['default']>;

export type Next = Parameters<AnyWriter>[2];
export type WriterCall = Parameters<AnyWriter>[3];

/** An input writer for an element of a known class. */
export type Writer<Element> = (
  element: Element,
  value: unknown,
  next: Next,
  call: WriterCall,
) => void;

/** The same hook for each of some tags. */
export function forTags<Hook>(tags: string[], hook: Hook): Record<`${string}-${string}`, Hook> {
  return Object.fromEntries(tags.map((tag) => [tag, hook]));
}
