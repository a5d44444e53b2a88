// A form whose element outlives a rendering. A morph changes its values with no event, and takes away
// what formwire has put into its markup.
import {
  builtIn,
  fingerprintOf,
  invoke,
  isSameState,
  itemsOf,
  watchForm,
} from '../form/surface.ts';
import { disarmDraftButtons } from '../state/session/draft-buttons.ts';
import type { Port } from '../state/session/library.ts';
import { listsIn } from '../state/snapshots/snapshot.ts';

export interface Morph {
  /** Mends the markup, and says whether the controls or their values have changed. */
  finish: () => boolean;
  /** Puts back the typed texts that no draft holds. */
  putBackSecrets: () => void;
  putBackCaret: () => void;
}

/** Makes the function that notes the form as it is before a rendering. */
export function morphsOf(form: HTMLFormElement, { session, signal, onMorph }: Port): () => Morph {
  /** When the form was last submitted, in the edit log's time. */
  let sentAt = 0;
  const { state } = session().baseline;
  watchForm(form, signal, {
    onSave: ({ phase }) => phase === 'sending' && (sentAt = state.edits.now()),
  });

  const controls = (): HTMLInputElement[] =>
    itemsOf(builtIn(form, 'elements')) as HTMLInputElement[];
  const look = (): unknown[] =>
    controls().flatMap((control) => [control, control.name, fingerprintOf(control)]);

  function mendMarkup(noValidate: string | null): void {
    if (noValidate === 'formwire' && !invoke(form, 'hasAttribute', 'novalidate')) {
      invoke(form, 'setAttribute', 'novalidate', noValidate);
    }
    disarmDraftButtons(form);
    for (const { element, rows } of listsIn(session().baseline.read())) {
      const [handles, keys] = [rows.map((row) => row.handle), rows.map((row) => row.key)];
      void state.rows!.setRows(element, handles, keys);
    }
  }

  return () => {
    const looked = look();
    const noValidate = invoke(form, 'getAttribute', 'novalidate');
    const focused = controls().find((control) => control.matches(':focus'));
    const { selectionStart: start, selectionEnd: end, value: focusedText } = focused ?? {};
    const drafted = new Set(
      [...session().draft.unsaved.find().parts.values()].flatMap(({ entries }) =>
        entries.map(([name]) => name),
      ),
    );
    const secrets = controls()
      .filter((control) => state.edits.isUsers(control, sentAt) && !drafted.has(control.name))
      .filter(({ type }) => !/checkbox|radio|file|select/.test(type))
      .map((control) => [control, control.name, control.value] as const);

    return {
      finish() {
        const isChanged = !isSameState(looked, look());
        mendMarkup(noValidate);
        onMorph?.(isChanged ? 'changed' : 'same');
        return isChanged;
      },
      putBackSecrets() {
        for (const [control, name, value] of secrets) {
          if (control.form !== form || control.name !== name) continue;
          control.value = value;
          state.noteEdit(control, 'draft');
        }
      },
      putBackCaret() {
        if (start != null && focused!.matches(':focus') && focused!.value === focusedText) {
          focused!.setSelectionRange(start, end!);
        }
      },
    };
  };
}
