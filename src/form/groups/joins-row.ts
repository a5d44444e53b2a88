import type { Reading } from '../controls/field.ts';
import { classify, isFallback } from './classify.ts';

/** In `r[][x]` rows: whether a control goes with those of its name before it, in the same row. */
export function joinsRow(group: Reading[], field: Reading, adjacent: boolean): boolean {
  const last = group[group.length - 1];
  if (!last) return false;
  if (group.length === 1 && classify([last, field]).twin) return true;
  if (!adjacent) return false;
  if (last.kind === 'radio' && field.kind === 'radio') return true;
  if (last.control && last.control === field.control) return true;
  return group.length === 1 && isFallback(last) && /radio|select|file/.test(`${field.kind}`);
}
