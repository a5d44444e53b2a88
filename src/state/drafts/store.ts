// The stored form of a draft. It is kept from release to release, and the manual describes it.
import { isEntry } from '../../data/read-entries.ts';
import { isContainer } from '../../data/values.ts';
import { FormwireError } from '../../errors.ts';
import { builtIn, invoke, windowOf } from '../../form/surface.ts';
import type { StoredParts } from './ids.ts';

const VERSION = 1;
const ONE_DAY = 864e5;

export interface StoreOptions {
  /** Default: the page's path and query, and the form's id, name or position. */
  key?: string;
  /** Default: `localStorage`. */
  storage?: {
    getItem(key: string): string | null | undefined;
    setItem(key: string, value: string): unknown;
    removeItem(key: string): unknown;
  };
  /** How long after its last edit a draft is restored, in milliseconds. Default: 30 days. */
  maxAge?: number;
  /**
   * Gets a full or blocked storage, a draft that cannot be read, and a failure to load the code that
   * restores it. Default: `console.warn`.
   */
  onError?: (error: unknown) => void;
}

/** A submit that may have been saved, and what is left of the draft if it was. */
export interface Submitted {
  /** The parts that it changed. */
  names: string[];
  /** Of what the user saw in those. A page with the same digest has the submit's values. */
  digest: number;
  parts: StoredParts;
  /** The browser sent it, so a page with its values may also be the server's refusal. */
  byBrowser?: boolean;
}

export interface StoredDraft {
  parts: StoredParts;
  submitted?: Submitted;
  /** The submit is over, and nothing told whether it succeeded. */
  sent?: boolean;
  /** The id of the record that was loaded, or `null` for none. */
  record?: string | null;
}

export interface DraftStore {
  load: () => StoredDraft | undefined;
  /** Stores the text of a draft, or with a blank removes it. Says whether it could. */
  save: (text: string) => boolean;
  isEmpty: () => boolean;
  onError: (error: unknown) => void;
}

type Unchecked = Partial<Record<'version' | 'savedAt' | keyof StoredDraft, unknown>>;

export function defaultKey(form: HTMLFormElement): string {
  const { pathname, search } = windowOf(form).location;
  const position = [...builtIn(builtIn(form, 'ownerDocument'), 'forms')].indexOf(form);
  const own =
    invoke(form, 'getAttribute', 'id') || invoke(form, 'getAttribute', 'name') || position;
  return `formwire:${pathname}${search}#${own}`;
}

/** A draft as it is stored, but for its version and its time. It is blank for one that holds nothing. */
export function textOfDraft({ parts, submitted, ...rest }: StoredDraft): string {
  if (!parts.size && !submitted?.parts.size) return '';
  return JSON.stringify({
    parts: Object.fromEntries(parts),
    submitted: submitted && { ...submitted, parts: Object.fromEntries(submitted.parts) },
    ...rest,
  });
}

function parse(text: string | null | undefined): Unchecked {
  try {
    return Object(JSON.parse(text ?? '')) as Unchecked;
  } catch {
    return {};
  }
}

const isListOf = (list: unknown, test: (item: Record<string, unknown>) => boolean): boolean =>
  Array.isArray(list) && list.every((item) => isContainer(item) && test(item));

function isContent(part: unknown): boolean {
  const isRow = ({ key, from, unchanged = [], element }: Record<string, unknown>): boolean =>
    typeof key === 'string' &&
    (from === null || typeof from === 'number') &&
    isListOf(unchanged, isEntry) &&
    !element;
  return (
    isContainer(part) &&
    isListOf(part.entries, isEntry) &&
    Object.values(part.rows ?? {}).every((rows) => isListOf(rows, isRow)) &&
    Object.values(part.removed ?? {}).every((rows) => isListOf(rows, () => true)) &&
    Object.values(part.ids ?? {}).every(Array.isArray)
  );
}

const partsIn = (parts: unknown): StoredParts | false =>
  isContainer(parts) &&
  Object.values(parts).every(isContent) &&
  (new Map(Object.entries(parts)) as StoredParts);

export function draftStore(form: HTMLFormElement, options: StoreOptions): DraftStore {
  const { key = defaultKey(form), maxAge = 30 * ONE_DAY, onError = console.warn } = options;
  /** What this tab stored last. It need not be parsed to know its version. */
  let own: string | undefined;

  /** Even asking for `localStorage` throws where it is blocked. */
  function attempt<Result>(
    use: (storage: NonNullable<StoreOptions['storage']>, text: string | null | undefined) => Result,
  ): Result | undefined {
    try {
      const storage = options.storage ?? windowOf(form).localStorage;
      const text = storage.getItem(key);
      const { version } = text === own ? {} : parse(text);
      if ((version ?? VERSION) === VERSION) return use(storage, text);
      const message = `The draft "${key}" has the unknown version ${JSON.stringify(version)}. It is left as it is, and no other is saved.`;
      throw new FormwireError('unsupported-type', message);
    } catch (error) {
      onError(error);
    }
  }

  return {
    onError,

    load: () =>
      attempt((storage, text) => {
        if (text == null) return;
        const { version, savedAt, sent, record, ...stored } = parse(text);
        const parts = partsIn(stored.parts);
        if (!version || typeof savedAt !== 'number' || !parts) {
          const message = `The draft "${key}" cannot be read.`;
          throw new FormwireError('invalid-value', message, { cause: text });
        }
        if (Date.now() - savedAt > (sent ? Math.min(maxAge, ONE_DAY) : maxAge)) {
          return void storage.removeItem(key);
        }
        const last = Object(stored.submitted) as Submitted;
        const since = Array.isArray(last.names) && partsIn(last.parts);
        return {
          parts,
          submitted: since ? { ...last, parts: since } : undefined,
          sent,
          record,
        } as StoredDraft;
      }),

    isEmpty: () => !!attempt((_, text) => text == null),

    save: (text) =>
      !!attempt((storage) => {
        if (!text) storage.removeItem(key);
        else {
          storage.setItem(
            key,
            (own = `{"version":${VERSION},"savedAt":${Date.now()},${text.slice(1)}`),
          );
        }
        return true;
      }),
  };
}
