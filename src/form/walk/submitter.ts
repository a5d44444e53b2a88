import { mistake } from '../../data/arguments.ts';

/** Checks a submitter as the `FormData` constructor does. */
export function checkSubmitter(
  submitter: unknown,
  belongs: (button: HTMLInputElement) => boolean,
): void {
  const button = submitter as HTMLInputElement;
  if (!/^(button|input) (submit|image)$/.test(`${button.localName} ${button.type}`)) {
    throw mistake('the submitter to be a submit button', submitter);
  }
  if (!belongs(button)) {
    throw new DOMException('The submitter does not belong to this form.', 'NotFoundError');
  }
}
