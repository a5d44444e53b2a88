import { checkOptions, oneOf } from '../../data/arguments.ts';
import type { ObjectOptions } from '../../data/build-object.ts';
import type { Entry } from '../../data/values.ts';
import type { Hooks } from './hooks.ts';
import { sharedSettings, type Settings, type SharedOptions } from './shared.ts';

/** What each format returns. */
export interface Formats {
  urlencoded: string;
  object: Record<string, unknown>;
  formdata: FormData;
  entries: Entry[];
  /** As jQuery's `serializeArray`, with the texts of a url-encoded body. */
  pairs: { name: string; value: string }[];
}

/** Options of `serialize`. */
export interface SerializeOptions extends SharedOptions, ObjectOptions {
  /** The form of the result. Default: `'urlencoded'`. */
  format?: keyof Formats;
  /** `true` is short for `format: 'object'`. */
  hash?: boolean;
  /** The pressed button. Its entry is placed in tree order. */
  submitter?: HTMLElement | null;
  /** Includes disabled controls. Default: `false`. */
  disabled?: boolean;
  /**
   * Gives a control's value; `next()` is the built-in one. An array is several values, and
   * `undefined` is none. A reader for a custom tag brings that element in.
   */
  inputReaders?: Hooks<[next: () => unknown], unknown>;
  /** Says whether a value is sent; `next()` is false only for an unticked box or radio. */
  keyAssignmentValidators?: Hooks<[key: string, value: unknown, next: () => boolean], boolean>;
}

export interface ReadSettings
  extends Settings, Pick<SerializeOptions, 'inputReaders' | 'keyAssignmentValidators'> {
  format: keyof Formats;
  submitter: HTMLElement | undefined;
}

export function readSettings(options: SerializeOptions): ReadSettings {
  checkOptions(options, 'hash');
  const { inputReaders, keyAssignmentValidators } = options;
  const format = options.format ?? (options.hash ? 'object' : undefined);
  return Object.assign(sharedSettings(options, inputReaders), {
    format: oneOf('format', format, ['urlencoded', 'object', 'formdata', 'entries', 'pairs']),
    submitter: options.submitter ?? undefined,
    inputReaders,
    keyAssignmentValidators,
  });
}
