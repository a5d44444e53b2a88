import type { Entry } from '../../data/values.ts';
import { entryNames } from '../controls/button.ts';
import { isCheckable, looseEntry, type Field, type Reading } from '../controls/field.ts';
import { isSuccessful, onlyBrowserReads, readControl } from '../controls/read/readers.ts';
import type { ReadSettings } from '../settings/reading.ts';
import { applyHooks } from './apply-hooks.ts';
import { readDirection } from './direction.ts';
import { nativeReader } from './native-entries.ts';

/** Gives each field its value. One with nothing to send stays, to shape the object. */
export function readFields(
  fields: Field[],
  settings: ReadSettings,
  askBrowser = nativeReader(settings.submitter),
): Reading[] {
  const hooked = settings.inputReaders ?? settings.keyAssignmentValidators;
  const readings: Reading[] = [];

  function add(field: Field, seen: unknown, successful = true): void {
    if (hooked) applyHooks(field, seen, successful, settings);
    else if (successful) field.value = seen;
    readings.push(field);
  }

  function addImage(field: Field, entries?: Entry[]): void {
    entryNames(field).forEach((name, at) => add({ ...field, name }, entries?.[at]?.[1] ?? '0'));
  }

  /** A custom element's entries are its value, unless they have names of their own. */
  function addCustom(field: Field, entries: Entry[]): void {
    const ownName = field.control.getAttribute('name');
    if (!settings.customTags.includes(field.type) && entries.some(([name]) => name !== ownName)) {
      for (const [name, value] of entries) {
        add({ ...field, name: name === ownName ? field.name : name, kind: 'custom' }, value);
      }
    } else if (field.name) {
      const values = entries.map(([, value]) => value);
      const sent = values.length > 0 || !isCheckable(field);
      add(field, sent ? (values.length > 1 ? values : values[0]) : readControl(field), sent);
    }
  }

  for (const field of fields) {
    const native = !field.inert && onlyBrowserReads(field) ? askBrowser(field.control) : undefined;
    if (field.inert || field.declaresList) readings.push(field);
    else if (field.type === 'image') addImage(field, native);
    else if (field.custom && native) addCustom(field, native);
    else if (field.name) {
      add(field, native?.[0]![1] ?? readControl(field), isSuccessful(field));
      const direction = readDirection(field);
      if (direction && !field.inert) readings.push(looseEntry(direction));
    }
  }
  return readings;
}
