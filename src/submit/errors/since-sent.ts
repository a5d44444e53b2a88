// Errors that answer a submit, in a form that the user may have changed since.
import {
  ANY_ROW,
  descendants,
  invoke,
  treeOf,
  type FormState,
  type Save,
} from '../../form/surface.ts';
import { placesIn, type Places } from './places.ts';
import type { ErrorSettings } from './settings.ts';
import type { Placed } from './show.ts';

/**
 * Notes where a form's fields are as it is sent. The function that this returns gives the places
 * for the answer's errors, which are about the rows as they were then.
 */
export function captureErrorTargets(form: HTMLFormElement, settings: ErrorSettings): () => Places {
  const readRows = (): Element[] => descendants(form, ANY_ROW);
  const rows = readRows();
  const sent = rows.length ? placesIn(form, settings) : undefined;
  return () => {
    const now = readRows();
    return sent && rows.some((row, at) => row !== now[at]) ? sent : placesIn(form, settings);
  };
}

/**
 * Leaves out the errors about a value that has changed since. That of a row which has been removed
 * since has no place. A row that the submit asked to delete comes back with its error.
 */
export function stillCurrent({ form, rows }: FormState, save: Save, errors: Placed[]): Placed[] {
  const hasChanged = (control: Element): boolean => save.sent.has(control) && save.differs(control);
  return errors.flatMap((error) => {
    const { fields, scope } = error.place;
    if (fields.some(({ control }) => hasChanged(control))) return [];
    const row = scope[0]?.closest(ANY_ROW);
    const handle = row && rows?.rowAround(row);
    const isDestroyed = handle && rows!.isDestroyed(handle);
    const isRemoved =
      (row && !invoke(form, 'contains', row) && !row.isConnected) ||
      (isDestroyed &&
        descendants(row, '[data-rows-destroy],[data-rows-destroy] *').some(hasChanged));
    if (isRemoved) return { ...error, place: { fields: [], scope: [] } };
    if (handle && scope.every((each) => row.contains(each))) rows!.revive(handle);
    return error;
  });
}

/** Whether the user is at work: they have not asked for the save, or are in a control that they have changed since. */
export function isUserBusy({ form }: FormState, save: Save): boolean {
  const focused = treeOf(form).activeElement;
  if (save.trigger === 'autosave') return true;
  if (!focused || !save.isEdited) return false;
  return (
    save.changed.has(focused) ||
    (focused as HTMLElement).isContentEditable ||
    focused.localName === 'iframe'
  );
}
