import { mistake } from '../data/arguments.ts';
import { windowOf, type Control } from './dom.ts';

/** Checks a submitter as the `FormData` constructor does. */
export function checkSubmitter(submitter: unknown, belongs: (button: Control) => boolean): void {
  const button = submitter as Control;
  if (!/^(button submit|input submit|input image)$/.test(`${button.localName} ${button.type}`)) {
    throw mistake('the submitter to be a submit button', submitter);
  }
  if (!belongs(button)) {
    const { DOMException } = windowOf(button);
    throw new DOMException('The submitter does not belong to this form.', 'NotFoundError');
  }
}
