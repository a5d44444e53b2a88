// A form's unsaved changes: whether there are any, which, and how to take them back.
import { diff, joinPatches } from '../../data/diff.ts';
import { isIndex } from '../../data/names.ts';
import {
  noteRevert,
  onAbort,
  timer,
  watchForm,
  type DeserializeReport,
  type Save,
} from '../../form/surface.ts';
import { changedFields, changedNames, sameData, sameTexts } from '../snapshots/compare.ts';
import { objectOf } from '../snapshots/settings.ts';
import { EMPTY, type Snapshot } from '../snapshots/snapshot.ts';
import { loadedWriter, loadWriter } from '../writing/load-writer.ts';
import type { Baseline } from './baseline.ts';
import { watchEditors } from './editors.ts';

type Data = Record<string, unknown>;

/** The form's object at several times. */
export interface Versions {
  now: Data;
  /** All that the server may hold: the baseline's, and that of each save of unknown outcome since. */
  held: Data[];
  /** That of the last save which has succeeded. */
  sent: Data | undefined;
}

interface Sent {
  object: Data;
  snapshot: Snapshot;
}

export interface Changes {
  isDirty: (now?: Snapshot) => boolean;
  /** The names that differ from the baseline. */
  names: (now: Snapshot) => string[];
  /** Whether a save of unknown outcome has sent something else than the form holds. */
  isInDoubt: (now: Snapshot) => boolean;
  versions: () => Versions;
  /** The object that the last successful save was read from. */
  lastSaved: () => Data | undefined;
  /** The JSON Merge Patch from all that the server may hold to the form's object. */
  patch: () => Data;
  commit: () => void;
  /** Writes the baseline back, unless `ending` aborts. */
  revert: (ending?: AbortSignal) => Promise<DeserializeReport>;
}

/** A copy of some data with another value at a path. */
function withValue(data: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  return { ...(data as Data), [key]: withValue((Object(data) as Data)[key], rest, value) };
}

/** `onChange` is called soon after anything that may have changed the form. */
export function changesOf(baseline: Baseline, signal: AbortSignal, onChange: () => void): Changes {
  const { state, settings, read } = baseline;
  const { form } = state;
  const same = sameData(state, settings);
  /** The form's object and its snapshot at one time, as near to the baseline as the form has been. */
  let [object, atObject] = [{}, EMPTY];
  /** It ends the last revert, which may go on waiting for a select's options. */
  let reverting: AbortController | undefined;
  /** The save that is under way, the last one that has succeeded, and those of unknown outcome since. */
  let [sending, saved]: (Sent | undefined)[] = [];
  let doubted: Sent[] = [];
  let [hasToggled, hasFiredInput] = [false, false];
  const { start, cancel } = timer(() => {
    if (state.isRemoved()) return;
    // A page may disable its fields for a save, and `commit()` comes before it enables them.
    if (hasToggled && !changedNames(baseline.snapshot, read(), sameTexts(state)).length) {
      noteObject();
    }
    hasToggled = false;
    onChange();
  });
  const editors = watchEditors(baseline, signal, start);

  function noteObject(): void {
    try {
      [object, atObject] = [objectOf(form, settings), read()];
    } catch {
      // Text that does not convert is saved all the same. `patch` reports it.
    }
  }

  /** Where a part is in the object. An array is patched whole. */
  function pathOf(name: string): string[] {
    const path = settings.object.parseName(name);
    const end = path.findIndex((step) => !step || isIndex(step));
    return path.slice(0, end < 0 ? undefined : end);
  }

  function versions(): Versions {
    const [now, snapshot] = [objectOf(form, settings), read()];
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
    const held = [(before || {}) as Data, ...doubted.map((each) => each.object)];
    return { now, held, sent: saved?.object };
  }

  const differs = ({ snapshot }: Sent, now: Snapshot): boolean =>
    changedNames(snapshot, now, same).length > 0;

  function onSave({ phase, outcome }: Save): void {
    if (phase === 'sending') {
      sending = undefined;
      try {
        sending = { object: objectOf(form, settings), snapshot: read() };
      } catch {
        // What makes no object has no patch.
      }
    } else if (phase === 'answered' && outcome === 'saved') saved = sending;
    else if (phase === 'answered' && sending && (outcome === 'failed' || outcome === 'unknown')) {
      doubted = [...doubted.filter((each) => differs(each, sending!.snapshot)), sending];
    }
  }

  async function revert(ending?: AbortSignal): Promise<DeserializeReport> {
    const { revertTo } = loadedWriter() ?? (await loadWriter());
    ending?.throwIfAborted();
    noteRevert(state);
    reverting?.abort();
    reverting = new AbortController();
    return revertTo(baseline, baseline.snapshot, {
      signal: ending,
      waitsUntil: reverting.signal,
    });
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

  noteObject();
  watchForm(form, signal, { onEdit, onAction, onMarkup, onSave, onReset: start });
  onAbort(signal, cancel, () => reverting?.abort());
  return {
    isDirty(now = read()) {
      return editors.hasEdit(now) || changedNames(baseline.snapshot, now, same).length > 0;
    },
    names: (now) => changedFields(baseline.snapshot, now, same),
    isInDoubt: (now) => doubted.some((each) => differs(each, now)),
    versions,
    lastSaved: () => saved?.object,
    patch() {
      const { now, held } = versions();
      return joinPatches(held.map((each) => diff(each, now, settings.object)));
    },
    commit() {
      baseline.commit();
      doubted = [];
      editors.commit();
      noteObject();
    },
    revert,
  };
}
