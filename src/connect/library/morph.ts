// A form whose element outlives a rendering. A morph changes its values with no event, and takes away
// what formwire has put into its markup.
import type { ConnectionParts } from '../page-library.ts';
import {
  builtIn,
  fingerprintOf,
  invoke,
  isSameState,
  itemsOf,
  watchForm,
} from '../../form/surface.ts';
import { listsIn } from '../../state/snapshots/snapshot.ts';
import { shownErrorsOf } from '../../submit/errors/shown-errors.ts';
import { prepareSlots } from '../../submit/wire.ts';

export interface Morph {
  /** Mends the markup, and says whether the controls or their values have changed. */
  finish: () => boolean;
  /** Puts back the typed texts that no draft holds. */
  putBackSecrets: () => void;
  putBackCaret: () => void;
}

export interface Morphs {
  /** Notes the form as it is before a rendering. */
  before: () => Morph;
  stop: () => void;
}

export function morphsOf({ baseline, unsaved, disarmButtons }: ConnectionParts): Morphs {
  const { state } = baseline;
  const { form } = state;
  /** The controls that the user has edited since the last submit or revert. */
  let edited = new WeakSet<Element>();

  const controls = (): HTMLInputElement[] =>
    itemsOf(builtIn(form, 'elements')) as HTMLInputElement[];
  const look = (): unknown[] =>
    controls().flatMap((control) => [control, control.name, fingerprintOf(control)]);

  function mendMarkup(noValidate: string | null): void {
    if (noValidate === 'formwire' && !invoke(form, 'hasAttribute', 'novalidate')) {
      invoke(form, 'setAttribute', 'novalidate', noValidate);
    }
    prepareSlots(form);
    disarmButtons();
    for (const { element, rows } of listsIn(baseline.read())) {
      const [elements, keys] = [rows.map((row) => row.element), rows.map((row) => row.key)];
      state.rows!.setRows(element, elements, keys);
    }
  }

  function before(): Morph {
    const looked = look();
    const noValidate = invoke(form, 'getAttribute', 'novalidate');
    const focused = controls().find((control) => control.matches(':focus'));
    const { selectionStart: start, selectionEnd: end, value: focusedText } = focused ?? {};
    const drafted = new Set(
      [...unsaved.find().parts.values()].flatMap(({ entries }) => entries.map(([name]) => name)),
    );
    const secrets = controls()
      .filter((control) => edited.has(control) && !drafted.has(control.name))
      .filter(({ type }) => !/checkbox|radio|file|select/.test(type))
      .map((control) => [control, control.name, control.value] as const);

    return {
      finish() {
        const isChanged = !isSameState(looked, look());
        mendMarkup(noValidate);
        // The slots have the texts of the server by now.
        if (isChanged && shownErrorsOf(form).errors.length) shownErrorsOf(form).clear();
        return isChanged;
      },
      putBackSecrets() {
        for (const [control, name, value] of secrets) {
          if (control.form !== form || control.name !== name) continue;
          control.value = value;
          state.noteEdit(control, 'formwire');
        }
      },
      putBackCaret() {
        if (start != null && focused!.matches(':focus') && focused!.value === focusedText) {
          focused!.setSelectionRange(start, end!);
        }
      },
    };
  }

  const forget = (): unknown => (edited = new WeakSet());
  const [, stop] = watchForm(form, {
    onEdit: (target, author) => author === 'user' && edited.add(target),
    onSave: ({ phase }) => phase === 'sending' && forget(),
    onRevert: forget,
  });
  return { before, stop };
}
