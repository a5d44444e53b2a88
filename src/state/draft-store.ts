// The stored form of a draft. It is kept from release to release, and the manual describes it.
import { isEntry } from '../data/read-entries.ts';
import { isContainer } from '../data/values.ts';
import { FormwireError } from '../errors.ts';
import { builtIn, invoke, windowOf } from '../form/dom.ts';
import type { Stored } from './records.ts';

const VERSION = 1;
const THIRTY_DAYS = 30 * 864e5;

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
  /** Gets a full or blocked storage, and a draft that cannot be read. Default: `console.warn`. */
  onError?: (error: unknown) => void;
}

/** The parts of a form that the user changed, by name. */
export type Parts = Map<string, Stored>;

export interface DraftStore {
  load: () => Parts | undefined;
  /** Stores some parts, or with none removes the draft. Says whether it could. */
  save: (parts: Parts) => boolean;
  isEmpty: () => boolean;
}

type Unchecked = Partial<{ version: unknown; savedAt: unknown; parts: unknown }>;

function defaultKey(form: HTMLFormElement): string {
  const { pathname, search } = windowOf(form).location;
  const position = [...builtIn(builtIn(form, 'ownerDocument'), 'forms')].indexOf(form);
  const own =
    invoke(form, 'getAttribute', 'id') || invoke(form, 'getAttribute', 'name') || position;
  return `formwire:${pathname}${search}#${own}`;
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
  const isRow = ({ key, from }: Record<string, unknown>): boolean =>
    typeof key === 'string' && (from === null || typeof from === 'number');
  return (
    isContainer(part) &&
    isListOf(part.entries, isEntry) &&
    Object.values(part.rows ?? {}).every((rows) => isListOf(rows, isRow)) &&
    Object.values(part.ids ?? {}).every(Array.isArray)
  );
}

export function draftStore(form: HTMLFormElement, options: StoreOptions): DraftStore {
  const { key = defaultKey(form), maxAge = THIRTY_DAYS, onError = console.warn } = options;

  /** Even asking for `localStorage` throws where it is blocked. */
  function attempt<Result>(
    use: (
      storage: NonNullable<StoreOptions['storage']>,
      text: string | null | undefined,
      stored: Unchecked,
    ) => Result,
  ): Result | undefined {
    try {
      const storage = options.storage ?? windowOf(form).localStorage;
      const text = storage.getItem(key);
      const stored = parse(text);
      if ((stored.version ?? VERSION) === VERSION) return use(storage, text, stored);
      const message = `The draft "${key}" has the unknown version ${JSON.stringify(stored.version)}. It is left as it is, and no other is saved.`;
      throw new FormwireError('unsupported-type', message);
    } catch (error) {
      onError(error);
    }
  }

  return {
    load: () =>
      attempt((storage, text, { version, savedAt, parts }) => {
        if (text == null) return;
        if (
          !version ||
          typeof savedAt !== 'number' ||
          !isContainer(parts) ||
          !Object.values(parts).every(isContent)
        ) {
          throw new FormwireError('invalid-value', `The draft "${key}" cannot be read.`, {
            cause: text,
          });
        }
        if (Date.now() - savedAt <= maxAge) return new Map(Object.entries(parts)) as Parts;
        storage.removeItem(key);
      }),

    isEmpty: () => !!attempt((_, text) => text == null),

    save: (parts) =>
      !!attempt((storage) => {
        const draft = { version: VERSION, savedAt: Date.now(), parts: Object.fromEntries(parts) };
        if (parts.size) storage.setItem(key, JSON.stringify(draft));
        else storage.removeItem(key);
        return true;
      }),
  };
}
