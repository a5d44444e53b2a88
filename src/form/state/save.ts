// The life of a save: it starts, is answered, gets its outcome, and ends. Only this module changes one.
import { builtIn } from '../dom.ts';
import { stopAll } from '../listen.ts';
import { methodOf } from '../submission.ts';
import { findControls } from '../walk/find-controls.ts';
import { fingerprintOf } from './fingerprint.ts';
import { tell } from './form-state.ts';
import type { RowHandle } from './row-owner.ts';
import type { FormState, Save, SaveOutcome } from './types.ts';

/** Notes the form as it is sent. The new save ends one that never got an answer. */
export function startSave(
  state: FormState,
  sender: Save['sender'],
  trigger?: Save['trigger'],
): Save {
  state.save?.end();
  const controls = (): Element[] => findControls(state.form, []);
  const sent: Save['sent'] = new Map(
    controls().map((control) => [control, [control.getAttribute('name'), fingerprintOf(control)]]),
  );
  const rows = new Map<Element, RowHandle[]>();
  const changed = new Set<EventTarget>();
  const answers = new Map<Element, string>();
  const ending = new AbortController();
  const announce = (): void => tell(state, (watcher) => watcher.onSave?.(save));
  let resolve: (outcome: SaveOutcome) => void;

  function noteChange(controls: EventTarget[]): void {
    save.isEdited = true;
    for (const control of controls) changed.add(control);
  }

  const isUnlisted = (node: Element): boolean =>
    !sent.has(node) && /-/.test(builtIn(node, 'localName'));

  function hasChanged(control: Element, present: Set<Element>): boolean {
    if (control.matches('button,fieldset,output') || state.derived.has(control)) return false;
    const hasLeftItsPlace =
      !present.has(control) || sent.get(control)?.[0] !== control.getAttribute('name');
    // A row that has an owner is followed wherever it goes.
    const isFollowed = state.rows?.rowAround(control);
    return save.differs(control) || (hasLeftItsPlace && !isFollowed);
  }

  const save: { -readonly [Key in keyof Save]: Save[Key] } = {
    sender,
    trigger,
    signal: ending.signal,
    settled: new Promise((each) => (resolve = each)),
    phase: 'sending',
    handlers: 0,
    isEdited: false,
    sent,
    rows,
    changed,
    answers,

    differs: (control) => !sent.has(control) || sent.get(control)![1] !== fingerprintOf(control),
    noteChange,
    // Until the answer, what a control holds tells better, as an edit may be undone. But nothing is
    // known of a custom tag that only a hook brings in.
    noteEdit: (path) =>
      noteChange(path.filter((node) => save.phase === 'answered' || isUnlisted(node as Element))),
    spare: (control) => void changed.add(control),
    noteRows: (list, each) => void rows.set(list, each),
    noteAnswer: (control, text) => void answers.set(control, text),

    hold() {
      save.handlers++;
      return stopAll([() => --save.handlers || save.end()]);
    },
    answer() {
      if (save.phase !== 'sending') return;
      save.phase = 'answered';
      const present = new Set(controls());
      for (const control of new Set([...present, ...sent.keys()])) {
        if (hasChanged(control, present)) noteChange([control]);
      }
    },
    settle(outcome) {
      resolve(outcome);
      if (save.outcome === outcome || save.phase === 'over') return;
      save.answer();
      save.outcome = outcome;
      announce();
    },
    leaveToBrowser(submitter) {
      if (methodOf(state.form, submitter) === 'POST') save.post = { submitter };
      save.settle('unknown');
      save.end();
    },
    commit() {
      // With no edit since the submit, all that has changed is the answer, however it was written.
      if (!save.isEdited && save.phase === 'sending') save.phase = 'answered';
      save.settle('saved');
    },
    end() {
      if (save.phase === 'over') return;
      save.phase = 'over';
      state.save = undefined;
      announce();
      ending.abort();
    },
  };
  state.save = save;
  announce();
  return save;
}

/** The save that was left to a library, until its outcome is known. */
export const pendingIn = ({ save }: FormState): Save | undefined =>
  save?.sender === 'library' && !save.outcome ? save : undefined;

/** The save that a record answers, if that is written into the whole form now. */
export function saveAnswered({ save, page }: FormState): Save | undefined {
  const outcome = save?.outcome ?? (save?.sender === 'page' && !page.isUserActing && 'unknown');
  return outcome === 'saved' || outcome === 'unknown' ? save : undefined;
}
