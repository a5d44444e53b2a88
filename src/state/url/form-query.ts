// A form as a query string, and a query string written into it.
import type {
  DeserializeReport,
  FillOptions,
  FormState,
  WritableData,
} from '../../form/surface.ts';
import type { Content } from '../snapshots/contents.ts';
import { defaultsOf } from './defaults.ts';
import { entryIn, parametersIn, parametersOf, partsIn } from './parameters.ts';
import { restore } from '../writing/restore.ts';
import type { StateSettings } from '../snapshots/settings.ts';
import { emptyList, isSameEntries, isWritable, type Part } from '../snapshots/snapshot.ts';
import type { Parts, UrlReader } from './url-reader.ts';

/** The most rows that one URL may ask for, in all its lists. */
const MAX_ROWS = 1000;

export interface FormQuery {
  /** The form's parameters; `undefined` while it has no control to use, as when it is disabled for a wait. */
  read: () => string | undefined;
  /** The names that send nothing, though by default they do. */
  blanks: () => string[];
  /** A query with the form's parameters in place of those that it had. */
  merge: (search: string, own: string) => string;
  /** Writes a query. What that does not name goes back to its default, unless it `isKept`. */
  write: (
    search: string,
    signal: AbortSignal,
    isKept: (part: Part) => boolean,
  ) => Promise<DeserializeReport>;
  /** Gives some parts their defaults, if they have something else. */
  reset: (names: readonly string[], signal: AbortSignal) => Promise<unknown> | undefined;
}

const isSame = (a: Part, b: Part | undefined): boolean => isSameEntries(a.entries, b?.entries);

const isUsable = ({ fields, isList }: Part): boolean =>
  isList || fields.some(({ type }) => type !== 'hidden');

/** `search` is the query that the page was loaded with. */
export function formQuery(
  state: FormState,
  reader: UrlReader,
  search: string,
  settings: StateSettings,
  given: WritableData | undefined,
): FormQuery {
  /** For every part that the form has had. A parameter of any other is not ours. */
  const defaults: Parts = new Map();

  /** A framework keeps a control's markup in step with its value, so a default is learnt just once. */
  function look(): Parts {
    const now = new Map([...reader.read()].filter(([, part]) => isWritable(part)));
    const unknown = new Map([...now].filter(([name]) => !defaults.has(name)));
    defaultsOf(unknown, settings, given).forEach((part, name) => defaults.set(name, part));
    return now;
  }

  const changedIn = (now: Parts): Part[] =>
    [...now].flatMap(([name, part]) => (isSame(part, defaults.get(name)) ? [] : part));

  function limitedRows(): FillOptions['rows'] {
    const resize = settings.writing.rows ?? state.rows?.resize;
    if (!resize) return;
    let room = MAX_ROWS;
    return (name, count) => {
      if (reader.shutLists.has(name) || count > room) return;
      room -= count;
      return resize(name, count);
    };
  }

  // A server that renders the query has made the rows that it names, and those are no default.
  look();
  for (const name of given ? partsIn(search, reader).keys() : []) {
    const part = defaults.get(name);
    if (part?.isList) defaults.set(name, { ...part, entries: [] });
  }

  return {
    read() {
      const now = look();
      return [...now.values()].some(isUsable)
        ? changedIn(now).flatMap(parametersOf).join('&')
        : undefined;
    },

    blanks: () =>
      changedIn(look()).flatMap(({ entries }) =>
        entries.flatMap(([name, value]) => (typeof value === 'string' ? [] : name)),
      ),

    reset(names, signal) {
      const now = look();
      const stale = [...defaults].filter(
        ([name, part]) => names.includes(name) && !isSame(part, now.get(name)),
      );
      const restoring = { signal, waitsUntil: signal, admits: reader.admits };
      return stale.length ? restore(state, new Map(stale), settings, restoring) : undefined;
    },

    merge(search, own) {
      const others = parametersIn(search).filter(
        (each) => !defaults.has(reader.partOf(entryIn(each)[0])),
      );
      return [...others, own].filter(Boolean).join('&');
    },

    async write(search, signal, isKept) {
      const now = look();
      const asked = partsIn(search, reader);
      // A real submission has no bare names, so it says with a blank that a list has no rows.
      for (const [name, { entries }] of asked) {
        if (now.get(name)?.isList && isSameEntries(entries, [[name, '']])) {
          asked.set(name, emptyList(name));
        }
      }
      const resets = [...defaults].filter(
        ([name, part]) => !asked.has(name) && !isSame(part, now.get(name)) && !isKept(part),
      );
      const contents = new Map<string, Content>([...resets, ...asked]);
      const report = await restore(state, contents, settings, {
        signal,
        waitsUntil: signal,
        admits: reader.admits,
        resize: limitedRows(),
      });
      return {
        ...report,
        unplaced: report.unplaced.filter((name) => asked.has(reader.partOf(name))),
      };
    },
  };
}
