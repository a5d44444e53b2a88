import { onlyBrowserReadsButton } from '../button.ts';
import { isFormAssociated } from '../custom.ts';
import { isCheckable, tickOf, type Field } from '../field.ts';
import { readCheckable } from './checkable.ts';
import { readFiles } from './file.ts';
import { readSelect } from './select.ts';
import { readText, wrapsHard } from './text.ts';

/** The built-in reader: what script can see of a control's value, ticked or not. */
export function readControl(field: Field): unknown {
  switch (field.kind) {
    case 'text':
    case 'button':
      return readText(field);
    case 'checkbox':
    case 'radio':
      return readCheckable(field);
    case 'select':
      return readSelect(field.control);
    case 'file':
      return readFiles(field.control);
    case 'custom':
      return field.control.value ?? undefined;
  }
}

/** Whether a control sends its value: only an unticked box or radio does not. */
export function isSuccessful(field: Field): boolean {
  return !isCheckable(field) || !!tickOf(field.control);
}

/** Whether a control submits something that script cannot see, so that the browser is asked. */
export function onlyBrowserReads(field: Field): boolean {
  if (field.custom) return isFormAssociated(field.control);
  return field.kind === 'button' ? onlyBrowserReadsButton(field) : wrapsHard(field);
}
