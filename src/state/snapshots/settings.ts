import { oneOf } from '../../data/arguments.ts';
import { nameJoiner, type NameJoiner } from '../../data/names.ts';
import {
  readAs,
  readSettings,
  type FillOptions,
  type FormState,
  type ReadSettings,
  type SerializeOptions,
  type StandIns,
} from '../../form/surface.ts';

/** The options of `serialize` and `fill`. Its `signal` stops the whole job. */
export interface StateOptions
  extends Omit<SerializeOptions, 'format' | 'hash' | 'submitter'>, Omit<FillOptions, 'missing'> {}

/** The options of all that keeps a baseline. */
export interface BaselineOptions extends StateOptions {
  /**
   * What scripts change while the page loads is no edit. With `'user'` that lasts until the user's
   * first real input, and so a synthetic event is none. Default: `'any'`.
   */
  edits?: 'any' | 'user';
}

export interface StateSettings {
  edits: 'any' | 'user';
  /** For the form's object, as the caller would read it. */
  object: ReadSettings;
  /** For a snapshot: entries, of disabled controls too. */
  reading: ReadSettings;
  /** What `fill` is called with. */
  writing: FillOptions;
  joinName: NameJoiner;
  standIns: StandIns | undefined;
  /** Whether the page can resize lists, so that indices in names make one. */
  hasOwnLists: boolean;
}

export function stateSettings(options: BaselineOptions): StateSettings {
  const object = readSettings(options);
  return {
    edits: oneOf('edits', options.edits, ['any', 'user']),
    object,
    reading: { ...object, format: 'entries', submitter: undefined, disabled: true },
    writing: options,
    joinName: nameJoiner(options),
    standIns: options.standIns,
    hasOwnLists: !!options.rows,
  };
}

/** The form's object, as the caller would read it. */
export const objectOf = (
  form: HTMLFormElement,
  { object }: StateSettings,
): Record<string, unknown> => readAs(form, object, 'object');

/** The options with which a record is written: the page's `rows` makes its rows, or else their owner. */
export const fillOptions = (
  state: FormState,
  { writing }: StateSettings,
  signal?: AbortSignal,
): FillOptions => ({
  ...writing,
  rows: writing.rows ?? state.rows?.resize,
  signal,
});
