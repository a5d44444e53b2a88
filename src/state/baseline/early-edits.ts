// What the user has typed before the script came, as they may on a slow connection.
import { descendants, lend, windowOf } from '../../form/surface.ts';
import {
  controlsNamed,
  namesIn,
  withRows,
  type Part,
  type Snapshot,
} from '../snapshots/snapshot.ts';
import type { Baseline } from './baseline.ts';

/** Only a text that the user has entered is ever too short, and never one that a script has set. */
function isTyped(control: HTMLInputElement): boolean {
  const isText = /text|search|url|tel|email|password/.test(control.type);
  if (!isText || control.value === control.defaultValue) return false;
  const giveBack = lend(control, 'minlength', `${control.value.length + 1}`);
  const { tooShort } = control.validity;
  giveBack();
  return tooShort;
}

/** Takes such texts for edits, and their markup for the baseline. The `known` names are left as they are. */
export function takeEarlyEdits({ state, snapshot, correct }: Baseline, known: string[]): void {
  const { form } = state;
  // A DOM that has no user does not tell who has set a text.
  if (!windowOf(form).navigator?.userActivation?.hasBeenActive) return;
  const typed = new Set<Element>(
    (descendants(form, 'input,textarea') as HTMLInputElement[]).filter(isTyped),
  );
  if (!typed.size) return;

  function asRendered(part: Part): Part {
    const control = part.fields[0]?.control as HTMLInputElement;
    const isTypedAlone = part.entries.length === 1 && typed.has(control);
    return isTypedAlone
      ? { ...part, entries: [[part.entries[0]![0], control.defaultValue]] }
      : part;
  }
  const rendered = <Scope extends Snapshot>(scope: Scope): Scope => ({
    ...scope,
    parts: new Map([...scope.parts].map(([name, part]) => [name, asRendered(part)])),
  });
  const typedIn = (name: string): Element[] =>
    controlsNamed(snapshot, name).filter((control) => typed.has(control));

  const names = namesIn(snapshot).filter((name) => !known.includes(name) && typedIn(name).length);
  correct(
    withRows(rendered(snapshot), (rows) => rows.map(rendered)),
    names,
  );
  for (const control of names.flatMap(typedIn)) state.noteEdit(control, 'user');
}
