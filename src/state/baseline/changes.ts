// A form's unsaved changes: whether there are any, which, and how to take them back.
import { diff } from '../../data/diff.ts';
import { isIndex } from '../../data/names.ts';
import {
  builtIn,
  readAs,
  stopAll,
  tell,
  timer,
  watchForm,
  type DeserializeReport,
} from '../../form/surface.ts';
import type { Baseline } from './baseline.ts';
import { changedNames, sameData, sameTexts } from '../snapshots/compare.ts';
import { watchEditors } from './editors.ts';
import { loadedWriter, loadWriter } from '../writing/load-writer.ts';
import type { Snapshot } from '../snapshots/snapshot.ts';

type Data = Record<string, unknown>;

export interface Changes {
  isDirty: (now?: Snapshot) => boolean;
  /** The JSON Merge Patch from the baseline to the form's object. */
  patch: () => Data;
  commit: () => void;
  /** Writes the baseline back, or else an earlier snapshot. */
  revert: (to?: Snapshot) => Promise<DeserializeReport>;
  stop: () => void;
}

/** A copy of some data with another value at a path. */
function withValue(data: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  return { ...(data as Data), [key]: withValue((Object(data) as Data)[key], rest, value) };
}

/** `onChange` is called soon after anything that may have changed the form. */
export function changesOf(baseline: Baseline, onChange: () => void, signal?: AbortSignal): Changes {
  const { state, settings, read } = baseline;
  const { form } = state;
  const same = sameData(state, settings);
  const readObject = (): Data => readAs(form, settings.object, 'object');
  /** The form's object and its snapshot at one time, as near to the baseline as the form has been. */
  let [object, atObject] = [readObject(), read()];
  /** It ends the last revert, which may go on waiting for a select's options. */
  let reverting: AbortController | undefined;
  const wasConnected = builtIn(form, 'isConnected');
  let [hasToggled, hasFiredInput] = [false, false];
  const { start, cancel } = timer(() => {
    if (!builtIn(form, 'isConnected') && wasConnected) return;
    // A page may disable its fields for a save, and `commit()` comes before it enables them.
    if (hasToggled && !changedNames(baseline.snapshot, read(), sameTexts(state)).length) {
      [object, atObject] = [readObject(), read()];
    }
    hasToggled = false;
    onChange();
  });
  const editors = watchEditors(baseline, start);

  /** Where a part is in the object. An array is patched whole. */
  function pathOf(name: string): string[] {
    const path = settings.object.parseName(name);
    const end = path.findIndex((step) => !step || isIndex(step));
    return path.slice(0, end < 0 ? undefined : end);
  }

  function patch(): Data {
    const [now, snapshot] = [readObject(), read()];
    const changed = new Set(changedNames(baseline.snapshot, snapshot, sameTexts(state)));
    if (!changed.size) [object, atObject] = [now, snapshot];
    // Where the object never held what the baseline does, all that counts is whether the part has changed.
    const unknown = changedNames(baseline.snapshot, atObject, sameTexts(state));
    const before = unknown
      .sort((a, b) => +changed.has(a) - +changed.has(b))
      .reduce<unknown>((data, name) => {
        const path = pathOf(name);
        const current = path.reduce<unknown>((each, key) => (Object(each) as Data)[key], now);
        return withValue(data, path, changed.has(name) ? NaN : current);
      }, object);
    return diff(before || {}, now, settings.object);
  }

  async function revert(to?: Snapshot): Promise<DeserializeReport> {
    const { revertTo } = loadedWriter() ?? (await loadWriter());
    signal?.throwIfAborted();
    tell(state, (watcher) => watcher.onRevert?.());
    reverting?.abort();
    const ending = (reverting = new AbortController());
    const restoring = { signal, waitsUntil: ending.signal };
    return revertTo(baseline, to ?? baseline.snapshot, restoring);
  }

  function onMarkup(records: MutationRecord[]): void {
    hasToggled ||= records.some(
      ({ attributeName, target }) => attributeName === 'disabled' && target.nodeName !== 'BUTTON',
    );
    start();
  }

  /** A widget changes its control as a press or a key ends. A key that has fired `input` needs no second look. */
  function onAction({ type }: Event): void {
    if (type === 'keydown') hasFiredInput = false;
    else if (
      /^(click|mouseup|drop|input|change|focusout)/.test(type) ||
      (type === 'keyup' && !hasFiredInput)
    ) {
      start();
    }
  }

  function onEdit(): void {
    hasFiredInput = true;
    // It is loaded now, so that a revert works once the user is offline. A revert reports a failure.
    if (!loadedWriter()) loadWriter().catch(() => {});
    start();
  }

  return {
    isDirty(now = read()) {
      return editors.hasEdit(now) || changedNames(baseline.snapshot, now, same).length > 0;
    },
    patch,
    commit() {
      baseline.commit();
      editors.commit();
      try {
        [object, atObject] = [readObject(), read()];
      } catch (error) {
        // Text that was typed during the save need not convert.
        if (!state.save?.isEdited) throw error;
      }
    },
    revert,
    stop: stopAll([
      watchForm(form, { onEdit, onAction, onMarkup, onReset: start })[1],
      editors.stop,
      cancel,
      () => reverting?.abort(),
    ]),
  };
}
