import { listOf, toEntryValue, type Entry } from '../../data/values.ts';
import type { Reading } from '../controls/field.ts';

/** The entries that some fields send. */
export function entriesOf(fields: Reading[]): Entry[] {
  const entries: Entry[] = [];
  for (const { name, value } of fields) {
    if (typeof value === 'string') entries.push([name, value]);
    else for (const item of listOf(value)) entries.push([name, toEntryValue(item)]);
  }
  return entries;
}

export function fillFormData(formData: FormData, entries: Entry[]): FormData {
  for (const [name, value] of entries) formData.append(name, value);
  return formData;
}
