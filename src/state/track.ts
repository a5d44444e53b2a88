import { checkForm, wired, type DeserializeReport } from '../form/surface.ts';
import { baselineBeforeRows, isSignedOut } from './baseline/baseline.ts';
import { changesOf } from './baseline/changes.ts';
import { warnBeforeLeaving } from './leaving/warn.ts';
import { objectOf, stateSettings, type BaselineOptions } from './snapshots/settings.ts';

/** Options of {@link track}: those of `serialize` and `fill`, and these. */
export interface TrackOptions extends BaselineOptions {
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
  const { onChange, warn } = options;
  const settings = stateSettings(options);

  return wired(options.signal, (signal, stop) => {
    const baseline = baselineBeforeRows(form, settings, signal);
    const changes = changesOf(baseline, signal, check);
    let wasDirty = false;

    function check(): void {
      if (onChange && !signal.aborted && changes.isDirty() !== wasDirty) {
        onChange((wasDirty = !wasDirty));
      }
    }

    // A form that no object can hold is refused now.
    objectOf(form, settings);
    if (warn) warnBeforeLeaving(baseline.state, changes.isDirty, signal);
    return {
      get dirty() {
        return changes.isDirty();
      },
      changes: changes.patch,
      commit() {
        if (!isSignedOut(baseline.state)) changes.commit();
        check();
      },
      async revert() {
        const report = await changes.revert(options.signal);
        check();
        return report;
      },
      stop,
    };
  });
}
