import { bridgeOf } from '../../bridged.ts';
import type { Outcome } from './apply-write.ts';
import type { DeserializeReport } from './report.ts';

/**
 * Reports a quiet write to a textarea that an editor has hidden, as the editor cannot have heard of
 * it. The textarea keeps the value, since the page may go on to hand that to the editor itself.
 */
export function reportUnbridged({ field, write }: Outcome, report: DeserializeReport): void {
  const { control, name, type } = field;
  if (type !== 'textarea') return;
  // Reading `style` makes an object for each element, so the attribute is looked for first.
  const isHidden =
    control.hidden || (control.hasAttribute('style') && control.style.display === 'none');
  const editor = isHidden && control.nextElementSibling;
  if (
    editor &&
    editor.querySelector('iframe,textarea,[contenteditable]') &&
    !editor.querySelector('[name]') &&
    !bridgeOf(control)
  ) {
    report.rejected.push({ name, value: write.data, reason: 'its editor needs bridge' });
  }
}
