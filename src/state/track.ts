import { diff } from '../data/diff.ts';
import { FormwireError } from '../errors.ts';
import { checkForm } from '../form/check-form.ts';
import { serialize } from '../form/serialize.ts';
import type { DeserializeReport } from '../form/write/apply/report.ts';
import { restore } from './restore.ts';
import { watchSaves } from './saves.ts';
import { stopping, type StateOptions } from './scope.ts';
import { emptyList, isSame, readerOf, type Snapshot } from './snapshot.ts';
import { warnBeforeLeaving } from './warn.ts';
import { timer, watch } from './watch.ts';

/** Options of {@link track}: those of `serialize` and `fill`, and these. */
export interface TrackOptions extends StateOptions {
  /** Called when `dirty` flips. */
  onChange?: (dirty: boolean) => void;
  /** Asks before the page is left while dirty, but not for the form's own submission. Default: `false`. */
  warn?: boolean;
}

/** What {@link track} returns. */
export interface Tracker {
  /** Whether a value differs from the baseline. */
  readonly dirty: boolean;
  /** The JSON Merge Patch from the baseline to the form's object. It throws as `serialize` does. */
  changes: () => Record<string, unknown>;
  /** Makes the form, as it is now, the baseline. What the user edited during a save stays unsaved. */
  commit: () => void;
  /** Fills the baseline back in, rows too. */
  revert: () => Promise<DeserializeReport>;
  stop: () => void;
}

/**
 * Tells whether a form has unsaved changes, and which. The baseline is the form as it is now, so
 * call this, or `commit()`, after a record has been loaded.
 *
 * @throws As `serialize` does for objects.
 * @example
 * const tracker = track(form, { warn: true, onChange: (dirty) => (save.disabled = !dirty) });
 */
export function track(form: HTMLFormElement, options: TrackOptions = {}): Tracker {
  checkForm(form);
  const reader = readerOf(form, options, () => true);
  const { read } = reader;
  const readObject = (): object => serialize(form, { ...options, format: 'object' });
  const readBoth = (): [Snapshot, object] => [read(), readObject()];
  let [baseline, object] = readBoth();
  const saves = watchSaves(form, readBoth);
  let wasDirty = false;

  /** The names of the parts that hold something else. Whether a control is disabled plays no part. */
  function changedIn(now: Snapshot): string[] {
    const names = new Set([...baseline.keys(), ...now.keys()]);
    return [...names].filter(
      (name) => !baseline.has(name) || !isSame(baseline.get(name)!, now.get(name)),
    );
  }

  function changes(): Record<string, unknown> {
    const now = readObject();
    // A page may disable its fields for a save, and `commit()` comes before it enables them.
    if (!changedIn(read()).length) object = now;
    return diff(object, now, options);
  }

  function isDirty(): boolean {
    try {
      const patch = changes();
      return Array.isArray(patch) || Object.keys(patch).length > 0;
    } catch (error) {
      // What does not convert was not there at the baseline.
      if (error instanceof FormwireError) return true;
      throw error;
    }
  }

  function check(): void {
    if (isDirty() !== wasDirty) options.onChange?.((wasDirty = !wasDirty));
  }

  const { start, cancel } = timer(check, 0);
  const stops = [watch(form, start, start), cancel, saves.stop];
  if (options.warn) stops.push(warnBeforeLeaving(form, isDirty));

  return {
    get dirty() {
      return isDirty();
    },
    changes,
    commit() {
      [baseline, object] = saves.outdated() ?? readBoth();
      if (stops.length) check();
    },
    async revert() {
      const now = read();
      const contents = changedIn(now).flatMap((name) => {
        const content = baseline.get(name) ?? (now.get(name)!.isList && emptyList(name));
        return content ? [[name, content] as const] : [];
      });
      const report = await restore(form, new Map(contents), options, reader);
      if (stops.length) check();
      return report;
    },
    stop: stopping(options, stops),
  };
}
