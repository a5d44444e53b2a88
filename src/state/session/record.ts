// Which record a form is about, and where its draft is.
import { isOwnId } from '../../data/names.ts';
import { isContainer, textOf } from '../../data/values.ts';
import { windowOf } from '../../form/surface.ts';
import { subjectOf } from '../drafts/digests.ts';
import type { DraftSettings } from '../drafts/settings.ts';
import { draftStore, type DraftStore } from '../drafts/store.ts';
import type { StoredDraft } from '../snapshots/draft.ts';

export interface RecordId {
  /** Whether it has come by `load`, and not with the markup. */
  isLoaded: boolean;
  /** There is none for a new record, until the answer to a save has one. */
  id?: string;
}

/** The id of a record, which may be under one key, as in `{ post: { id: 7 } }`. */
export function idOf(record: unknown): string | undefined {
  if (!isContainer(record)) return;
  const keys = Object.keys(record);
  const key = keys.find(isOwnId);
  if (key) return textOf(record[key]) || undefined;
  return keys.length === 1 && !Array.isArray(record[keys[0]!]) ? idOf(record[keys[0]!]) : undefined;
}

const storeAt = (form: HTMLFormElement, options: DraftSettings, key: string): DraftStore =>
  draftStore(form, options, { key: () => key });

/** The key of a record's draft, on a page whose key is `pageKey`. */
export function keyOf(
  form: HTMLFormElement,
  options: DraftSettings | undefined,
  pageKey: string,
  { isLoaded, id }: RecordId,
): string {
  const own = `${pageKey}:${id ?? ''}`;
  if (!isLoaded || !options?.key) return isLoaded && id ? own : pageKey;
  // A key that the page has given is used as it is, unless another record's draft is there.
  const { record = id ?? null } = storeAt(form, options, pageKey).peek() ?? {};
  return record === (id ?? null) && !storeAt(form, options, own).peek() ? pageKey : own;
}

export function recordStore(
  form: HTMLFormElement,
  options: DraftSettings,
  pageKey: string,
  record: RecordId,
): DraftStore {
  return draftStore(form, options, {
    key: () => keyOf(form, options, pageKey, record),
    record: (record.isLoaded && record.id) || null,
    offersSent: true,
    // With no notice an offer may not be seen, and a page may renew its hidden ids at each visit.
    subject: options.notice && !record.isLoaded ? subjectOf(form) : undefined,
  });
}

/** Opens a record's drafts. `persist` keeps those of every record under the page's key, and they are moved. */
export function openDrafts(
  form: HTMLFormElement,
  options: DraftSettings,
  pageKey: string,
  record: RecordId,
  store: DraftStore,
): StoredDraft[] {
  const own = store.open();
  const shared = storeAt(form, options, pageKey);
  if (own.length || !record.id || shared.peek()?.record !== undefined) return own;
  const drafts = shared.open();
  if (store.save(drafts)) shared.save([]);
  return drafts;
}

/** Whether the page has moved to the address of its record, as it does for one that it has just made. */
export function hasMovedTo(form: HTMLFormElement, pageKey: string, { id }: RecordId): boolean {
  const hasId = (address: string): boolean =>
    `/${address}/`.replace(/[=&?#]/g, '/').includes(`/${id}/`);
  const { pathname, search } = windowOf(form).location;
  return !!id && !hasId(pageKey.replace(/#[^#]*$/, '')) && hasId(pathname + search);
}
