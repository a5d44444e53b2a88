// What the server is known to hold, and the form as it is now.
import {
  endSave,
  invoke,
  settleSave,
  startSave,
  stopAll,
  watchForm,
  windowOf,
  type FormState,
  type Save,
} from '../../form/surface.ts';
import { afterSave } from './after-save.ts';
import { changedNames, sameTexts } from '../snapshots/compare.ts';
import { formReader } from '../snapshots/reader.ts';
import type { StateSettings } from '../snapshots/settings.ts';
import type { Part, Snapshot } from '../snapshots/snapshot.ts';

export interface Baseline {
  readonly state: FormState;
  readonly settings: StateSettings;
  snapshot: Snapshot;
  /** The form as it is now. */
  read: () => Snapshot;
  /**
   * Takes the form as it is for the baseline. During a save it says that the save has succeeded, and
   * what has changed since the submit stays unsaved.
   */
  commit: () => void;
  /** Takes the parts that have come into the form for the baseline's, but for those that `isEdited`. */
  adoptNew: (now: Snapshot, isEdited: (name: string, part?: Part) => boolean) => void;
  stop: () => void;
}

/** `onSuccess` gets a login page too. Nothing has been saved then, whatever it calls. */
export const isSignedOut = ({ save }: FormState): boolean => save?.outcome === 'signed out';

/** A page that sends a form itself says so with `aria-busy`. Returns the function that ends this. */
function hearOwnSaves(state: FormState): () => void {
  const { form } = state;
  let save: Save | undefined;
  const observer = new (windowOf(form).MutationObserver)(() => {
    if (invoke(form, 'matches', '[aria-busy=true]')) {
      if (!state.save) save = startSave(state, 'page');
    } else if (save) endSave(state, save);
  });
  observer.observe(form, { attributeFilter: ['aria-busy'] });
  return () => {
    observer.disconnect();
    if (save) endSave(state, save);
  };
}

export function baselineOf(form: HTMLFormElement, settings: StateSettings): Baseline {
  const sent = new WeakMap<Save, Snapshot>();
  let mayHaveNew = false;

  const [state, unwatch] = watchForm(form, {
    onMarkup(records) {
      reader.onMarkup(records);
      mayHaveNew ||= records.some(
        ({ attributeName }) => !attributeName || attributeName === 'name',
      );
    },
    onEdit: (target) => reader.onEdit(target),
    onSave: (save) => save.phase === 'sending' && sent.set(save, read()),
    onRowsStart() {
      const isClean = !changedNames(baseline.snapshot, read(), sameTexts(state)).length;
      return () => {
        reader.reset();
        if (isClean) baseline.snapshot = read();
      };
    },
  });
  const reader = formReader(state, settings);
  const { read } = reader;

  const baseline: Baseline = {
    state,
    settings,
    snapshot: read(),
    read,

    commit() {
      const { save } = state;
      const asSent = save && sent.get(save);
      if (save && asSent) {
        // With no edit since the submit, all that has changed is the answer, however it was written.
        if (!save.isEdited && save.phase === 'sending') save.phase = 'answered';
        settleSave(state, save, 'saved');
      }
      baseline.snapshot =
        asSent && save.isEdited ? afterSave(asSent, read(), save, reader) : read();
    },

    adoptNew(now, isEdited) {
      if (!mayHaveNew) return;
      mayHaveNew = false;
      const { parts, lists } = baseline.snapshot;
      function withNew<Item>(
        known: Map<string, Item>,
        present: Map<string, Item>,
      ): Map<string, Item> {
        if (known === present) return known;
        const added = [...present].filter(
          ([name]) => !parts.has(name) && !lists.has(name) && !isEdited(name, now.parts.get(name)),
        );
        return added.length ? new Map([...known, ...added]) : known;
      }
      baseline.snapshot = { parts: withNew(parts, now.parts), lists: withNew(lists, now.lists) };
    },

    stop: stopAll([hearOwnSaves(state), unwatch]),
  };
  return baseline;
}
