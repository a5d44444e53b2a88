import { isContainer, listOf, textOf } from '../../../data/values.ts';
import type { Field } from '../../controls/field.ts';
import { isSameState } from '../../controls/same-state.ts';
import { valueIn } from '../../controls/write/writers.ts';
import type { Outcome } from './apply-write.ts';
import type { DeserializeReport } from './report.ts';

/** The texts that a control with this state would send. */
function textsIn(field: Field, state: unknown): unknown[] {
  return listOf(valueIn(field, state) ?? '').map((value) =>
    isContainer(value) ? 'an object' : (textOf(value) ?? (value as File).name),
  );
}

/** Whether two states would send the same. A page may replace an option, or hold `'5'` as `5`. */
export function holdSame(field: Field, a: unknown, b: unknown): boolean {
  return isSameState(a, b) || isSameState(textsIn(field, a), textsIn(field, b));
}

/** Whether two texts have the same letters and digits, as a mask leaves them. */
export function equalIgnoringFormatting(wanted: unknown, now: unknown): boolean {
  const bare = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, '').toLowerCase();
  return typeof wanted === 'string' && typeof now === 'string' && bare(wanted) === bare(now);
}

/** Adds a write to the report, given the state that its control has `now`. */
export function readBack(
  { field, write, before, wanted, wasCut, rejected }: Outcome,
  now: unknown,
  report: DeserializeReport,
): void {
  for (const rejection of rejected) report.rejected.push(rejection);
  if (wanted === undefined || write.role === 'displaced') return;
  const holds = holdSame(field, wanted, now);
  if (holds && !wasCut) return;
  const { name } = field;
  if (field.kind === 'radio' && /\[\][[.]/.test(name)) {
    const reason = 'radios of one name are one group to the browser, so give these rows indices';
    report.rejected.push({ name, value: write.data, reason });
  } else if (!holds && holdSame(field, before, now) && !equalIgnoringFormatting(wanted, now)) {
    const reason = 'a listener put the old value back';
    report.rejected.push({ name, value: write.data, reason });
  } else report.altered.push({ name, value: write.data, actual: valueIn(field, now) });
}
