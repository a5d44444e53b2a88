import type { EditLog } from '../state/edit-log.ts';

/**
 * Notes the controls' names, and returns a test of whether the user has since added or
 * renumbered a control's row. The data for its present name is then meant for another row.
 */
export function watchRows(controls: Element[], edits: EditLog): (control: Element) => boolean {
  const since = edits.now();
  const names = new Map(controls.map((each) => [each, each.getAttribute('name')]));

  function isInEditedList(element: Element): boolean {
    const list = element.parentElement?.closest('[data-rows]');
    return !!list && (edits.lastOf(list, 'user') > since || isInEditedList(list));
  }
  return (control) =>
    names.get(control) !== control.getAttribute('name') && isInEditedList(control);
}
