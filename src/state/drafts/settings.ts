import { oneOf } from '../../data/arguments.ts';
import { builtIn, invoke, type NameFilter } from '../../form/surface.ts';
import type { NoticeMessages } from '../notice/messages.ts';
import type { DraftStorage } from './storage.ts';

/** The options of a draft, in `persist` and in a connection. */
export interface KeepOptions {
  /** Default: the page's path and query, and the form's id, name or position. */
  key?: string;
  /** Default: `localStorage`. */
  storage?: DraftStorage;
  /** How long after its last edit a draft is restored, in milliseconds. Default: 30 days. */
  maxAge?: number;
  /** A draft opens only for the user who left it. Default: the content of `<meta name="formwire-user">`. */
  user?: string | number | null;
  /** `'ask'` offers a draft, and writes it only on `restoreDraft()`. Default: `'auto'`. */
  restore?: 'auto' | 'ask';
  /** Tells the user what has become of their draft, at the start of the form. Default: `false`. */
  notice?: boolean;
  /**
   * Where the page has another value than it had, `'ask'` leaves that until the user chooses, and
   * `'draft'` writes over it. Default: `'ask'` with the notice, else `'draft'`.
   */
  conflicts?: 'ask' | 'draft';
  /** Removes the draft at each submit, be it a success or not. Default: `false`. */
  clearOnSubmit?: boolean;
  /**
   * Gets a full or blocked storage, a draft that cannot be read, and a failure to load the code that
   * restores it or shows the notice. Default: `console.warn`.
   */
  onError?: (error: unknown) => void;
}

export interface DraftSettings extends KeepOptions {
  conflicts: 'ask' | 'draft';
  onError: (error: unknown) => void;
  /** The names that a draft is for, where those are not all of the form's. */
  isWanted?: NameFilter;
  messages?: NoticeMessages;
}

/** @throws `TypeError` for a wrong option. */
export function draftSettings(options: KeepOptions, messages?: NoticeMessages): DraftSettings {
  const { restore, notice, conflicts = notice ? 'ask' : 'draft', onError = console.warn } = options;
  oneOf('restore', restore, ['auto', 'ask']);
  oneOf('conflicts', conflicts, ['ask', 'draft']);
  return { ...options, conflicts, onError, messages };
}

/** The content of one of the page's `<meta name="formwire-…">`. */
export const metaOf = (form: HTMLFormElement, name: string): string | undefined =>
  (
    invoke(
      builtIn(form, 'ownerDocument'),
      'querySelector',
      `meta[name="formwire-${name}"]`,
    ) as HTMLMetaElement | null
  )?.content;

/** The settings with the user whom the page names now. What is typed stays theirs, whoever comes next. */
export const forUser = (form: HTMLFormElement, settings: DraftSettings): DraftSettings => ({
  ...settings,
  user: `${settings.user ?? metaOf(form, 'user') ?? ''}`,
});
