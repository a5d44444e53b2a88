import { checkOptions, oneOf } from '../../data/arguments.ts';
import { nameJoiner } from '../../data/names.ts';
import type { TimeZone } from '../../data/text/dates.ts';
import type { FormOutline } from '../groups/outline.ts';
import type { Hooks, StandIns } from './hooks.ts';
import { nameFilter } from './name-filter.ts';
import { sharedSettings, type Settings, type SharedOptions } from './shared.ts';

/** What an input writer is told of the call that it is part of. */
export interface WriterCall {
  /** Whether the page is to hear of the change, as it always is with `fill`. */
  events: boolean;
  timeZone: TimeZone;
  /** Lists the value in the report's `rejected`. The writer leaves the control as it was. */
  reject: (reason: string) => void;
}

/** Options of `deserialize`. */
export interface DeserializeOptions extends SharedOptions {
  /** What happens to controls that the data lacks. Hidden inputs are always kept. Default: `'keep'`. */
  missing?: 'keep' | 'clear' | 'reset';
  /** The most entries that text, `FormData` or a list of them may have; more is a `too-large` error. Default: 250,000. */
  maxValues?: number;
  /** Notifies as a user's edit would, for changed controls, in tree order. Default: `false`. */
  events?: boolean;
  /** Called for each list in the data, outermost first, so that the page can add or remove rows. */
  rows?: (name: string, count: number) => void;
  /**
   * `'keep'` writes a timestamp's clock time as it stands, for a form that a server renders and
   * reads in its own zone. Default: `'local'`.
   */
  timeZone?: TimeZone;
  /**
   * Gives the object to write in place of `record`, for a server whose records are not shaped like
   * its forms. It is called whenever the form is looked at anew, and never for entries.
   */
  adaptRecord?: (record: object, form: FormOutline, timeZone: TimeZone) => object;
  /** Gives the widget that the user sees for a control. A hidden input with one is not kept as such. */
  standIns?: StandIns;
  /** Gives the name of a key inside a parent, in place of the notation. */
  keyJoiner?: (parent: string, child: string) => string;
  /**
   * Writes a control; `next(value?)` runs the built-in writer. A box or radio in a group gets the
   * group's whole value. A writer for a custom tag brings that element in.
   */
  inputWriters?: Hooks<[value: unknown, next: (value?: unknown) => void, call: WriterCall], void>;
}

/** Options of `fill`. */
export interface FillOptions extends Omit<DeserializeOptions, 'events' | 'rows'> {
  /** Called for each list in the data, outermost first. A promise that it returns is waited for. */
  rows?: (name: string, count: number) => unknown;
  /** Stops the call, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface WriteSettings
  extends
    Settings,
    Pick<
      DeserializeOptions,
      'events' | 'maxValues' | 'keyJoiner' | 'adaptRecord' | 'inputWriters' | 'standIns'
    >,
    Pick<FillOptions, 'rows'> {
  timeZone: TimeZone;
  missing: NonNullable<DeserializeOptions['missing']>;
  /** The name of a key inside a parent: by `keyJoiner`, or else by the notation. */
  joinName: (parent: string, child: string) => string;
}

export function writeSettings(options: DeserializeOptions): WriteSettings {
  checkOptions(options, 'events');
  const { events, maxValues, rows, adaptRecord, keyJoiner, inputWriters, standIns } = options;
  const settings = sharedSettings(options, inputWriters);
  // A list takes part if something in its rows does.
  const lists = options.include?.map((name) => name.split('[]')[0]!);
  const listTakesPart = nameFilter(settings.parseName, lists, options.exclude) ?? (() => true);
  return Object.assign(settings, {
    missing: oneOf('missing', options.missing, ['keep', 'clear', 'reset']),
    timeZone: oneOf('timeZone', options.timeZone, ['local', 'keep']),
    events,
    maxValues,
    adaptRecord,
    rows: rows && ((name: string, count: number) => listTakesPart(name) && rows(name, count)),
    keyJoiner,
    joinName: nameJoiner(options),
    inputWriters,
    standIns,
  });
}
