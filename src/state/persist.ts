import { checkForm } from '../form/check-form.ts';
import { builtIn, windowOf } from '../form/dom.ts';
import { listen, on, onReset } from '../form/listen.ts';
import type { DeserializeReport } from '../form/write/apply/report.ts';
import { draftStore, type Parts, type StoreOptions } from './draft-store.ts';
import { restore } from './restore.ts';
import { watchSaves } from './saves.ts';
import { stopping, type StateOptions } from './scope.ts';
import { secretsOf } from './secrets.ts';
import { readerOf, type Snapshot } from './snapshot.ts';
import { userChanges, type UserChanges } from './user-changes.ts';
import { isEdit, timer, watch } from './watch.ts';

/** Options of {@link persist}: those of `serialize` and `fill`, and these. */
export interface PersistOptions extends StateOptions, StoreOptions {
  /** Removes the draft at each submit, be it a success or not. Default: `false`. */
  clearOnSubmit?: boolean;
}

/** What {@link persist} returns. */
export interface Draft {
  /** The report of the restore, or `undefined` if there was no draft. */
  ready: Promise<DeserializeReport | undefined>;
  /**
   * Removes the draft, and makes the form as it is now the baseline. Call it after a save. What the
   * user edited during that save stays in a draft.
   */
  clear: () => void;
  /** Saves what is pending, and then no more. */
  stop: () => void;
}

const SAVE_DELAY_MS = 150;

const textOf = (parts: Parts): string => JSON.stringify([...parts]);

/**
 * Keeps a draft of what the user changes in a form, and restores it after a reload or a crash. It
 * never stores files, passwords, one-time codes, cards, or anything under `data-persist="off"`.
 *
 * @throws `TypeError` for a wrong form or option. Failures of the storage go to `onError`.
 * @example
 * const draft = persist(form);
 * enhance(form, { onSuccess: draft.clear });
 */
export function persist(form: HTMLFormElement, options: PersistOptions = {}): Draft {
  checkForm(form);
  const store = draftStore(form, options);
  const secrets = secretsOf(form);
  const reader = readerOf(form, options, secrets.admits);
  const saves = watchSaves(form, reader.read);
  const startOver = (sent?: Snapshot): UserChanges =>
    userChanges(form, reader, secrets.names, options, sent);
  let changes = startOver();
  /** What this tab last stored or restored. It writes only when it has something else. */
  let known = textOf(new Map());
  /** It ends the restore, which may go on waiting for a select's options. */
  const ending = new AbortController();
  let isRestoring = false;
  /** Whether the user has edited since the page was shown, or the draft was removed. */
  let isEdited = false;

  function save(): void {
    if (isRestoring || !changes.hasBegun) return;
    const parts = changes.find();
    const text = textOf(parts);
    if (text !== known && store.save(parts)) known = text;
  }
  const saving = timer(save, SAVE_DELAY_MS);

  /** The form as it is then is not saved again. The next edit brings a new draft. */
  function remove(): void {
    ending.abort();
    saving.cancel();
    store.save(new Map());
    known = textOf(changes.find());
    isEdited = false;
  }

  function clear(): void {
    const sent = saves.outdated();
    changes = startOver(sent);
    remove();
    if (!sent) return;
    known = '';
    save();
  }

  function discard(): void {
    changes.forget();
    remove();
    // The controls are reset after the event.
    setTimeout(() => isEdited || remove());
  }

  function onHide({ type }: Event): void {
    // Another tab may have cleared the draft that has this tab's edits.
    if (isEdited && store.isEmpty()) known = '';
    // A page that is left may come back after the next one has saved the form.
    if (type === 'pagehide') isEdited = false;
    // A script may have answered the last edit since, with no event.
    if (builtIn(form, 'isConnected')) saving.start();
    saving.flush();
  }

  function onEvent(event: Event): void {
    isEdited ||= isEdit(event) && (event.isTrusted || !isRestoring);
    changes.noteEvent(event);
    saving.start();
  }

  async function resume(): Promise<DeserializeReport | undefined> {
    const stored = store.load();
    if (!stored) return;
    const { signal } = ending;
    isRestoring = true;
    try {
      // The calls that follow this one, such as `track`, see the form without the draft.
      await Promise.resolve();
      signal.throwIfAborted();
      const [parts, conflicts] = changes.resume(stored);
      const report = await restore(form, parts, { ...options, signal }, reader);
      changes.keep(report.rejected.map(({ name }) => name));
      if (isEdited) saving.start();
      else known = textOf(changes.find());
      return { ...report, rejected: [...conflicts, ...report.rejected] };
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      isRestoring = false;
    }
  }

  const stops = [
    watch(form, onEvent, (records) => {
      changes.noteMutations(records);
      saving.start();
    }),
    listen(form, ['pointerdown', 'keydown', 'beforeinput'], (event) => changes.noteEvent(event)),
    on(form, ['submit'], () => (options.clearOnSubmit ? remove() : saving.flush())),
    onReset(form, discard),
    on(builtIn(form, 'ownerDocument'), ['visibilitychange'], onHide),
    on(windowOf(form), ['pagehide'], onHide),
    saving.flush,
    () => ending.abort(),
    secrets.stop,
    saves.stop,
  ];

  return {
    ready: resume(),
    clear,
    stop: stopping(options, stops),
  };
}
