// Rich-text editors that keep their text to themselves until a submit. With no bridge, all that can
// be known is that one has been edited.
import {
  builtIn,
  descendants,
  invoke,
  on,
  onAbort,
  onPage,
  standInOf,
  watchForm,
  windowOf,
  type Save,
} from '../../form/surface.ts';
import { changedNames, sameTexts } from '../snapshots/compare.ts';
import type { Snapshot } from '../snapshots/snapshot.ts';
import type { Baseline } from './baseline.ts';

/** Some editors cancel `beforeinput` or a key, and make the change themselves. */
const isEdit = ({ type, key = '' }: Event & { key?: string }): boolean =>
  type === 'keydown'
    ? /^(Backspace|Delete|Enter)$/.test(key)
    : /^(beforeinput|drop|paste|cut)$/.test(type);

const EVENTS = ['beforeinput', 'keydown', 'drop', 'paste', 'cut'];

export interface Editors {
  /** Whether an editor has an edit that no control has got. */
  hasEdit: (now: Snapshot) => boolean;
  /** Takes the edits for saved, but for those that were made during the save. */
  commit: () => void;
}

export function watchEditors(
  { state, settings, read }: Baseline,
  signal: AbortSignal,
  onEdit: () => void,
): Editors {
  const { form } = state;
  const page = builtIn(form, 'ownerDocument');
  /** Each edited editor, with the form as it was before that. */
  const edited = new Map<Element, Snapshot>();
  const editedDuring = new WeakMap<Element, Save | undefined>();
  const synced = new WeakSet<Element>();
  let stopFrame: (() => void) | undefined;

  const isStandIn = (editor: Element): boolean =>
    (descendants(form, 'input,textarea') as HTMLInputElement[]).some((control) =>
      standInOf(settings.standIns, control.type, control)?.contains(editor),
    );

  function note(editor: Element): void {
    editedDuring.set(editor, state.save);
    if (synced.has(editor) || edited.has(editor)) return;
    if (isStandIn(editor)) return void synced.add(editor);
    edited.set(editor, read());
    onEdit();
  }

  /** A code editor takes its keys in a textarea with no name, and hides the form's own. */
  const isCodeInput = (element: Element): boolean =>
    element.matches('textarea:not([name])') &&
    descendants(form, 'textarea[name]').some((each) => each.checkVisibility?.() === false);

  function onEvent(event: Event): void {
    const target = event.target as HTMLElement;
    if (!isEdit(event) || !invoke(form, 'contains', target) || target === form) return;
    if (target.isContentEditable) note(target.closest('[contenteditable]') ?? target);
    else if (isCodeInput(target)) note(target);
  }

  /** The window loses the focus to an editor that is a frame. */
  function onBlur(): void {
    const frame = builtIn(page, 'activeElement') as HTMLIFrameElement | null;
    const inner = frame && invoke(form, 'contains', frame) && frame.contentDocument;
    if (!inner) return;
    stopFrame?.();
    stopFrame = on(
      inner,
      EVENTS,
      (event) => isEdit(event) && inner.body.isContentEditable && note(frame),
      true,
    );
  }

  watchForm(form, signal, { onReset: () => edited.clear() });
  onAbort(
    signal,
    on(form, EVENTS, onEvent, true),
    onPage(form, windowOf(form), ['blur'], () => setTimeout(onBlur)),
    () => stopFrame?.(),
  );
  return {
    hasEdit(now) {
      for (const [editor, before] of edited) {
        // A control that changes while the editor has the focus is the editor's.
        const hasFocus = editor.contains(builtIn(page, 'activeElement'));
        if (hasFocus && changedNames(before, now, sameTexts(state)).length) synced.add(editor);
        if (synced.has(editor) || !editor.isConnected) edited.delete(editor);
        else edited.set(editor, now);
      }
      return edited.size > 0;
    },
    commit() {
      for (const editor of edited.keys()) {
        if (!state.save || editedDuring.get(editor) !== state.save) edited.delete(editor);
      }
    },
  };
}
