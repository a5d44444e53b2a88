import type { Author, FormState } from '../../form/surface.ts';
import {
  controlsNamed,
  EMPTY,
  withEntries,
  withNamed,
  type Entry,
  type Part,
  type Snapshot,
} from './snapshot.ts';

/**
 * The parts and lists that have come into a form, as they came. An edited part is taken to have come
 * blank, as a framework keeps the markup in step with it. An edited list or hidden input is left out,
 * and so is a select, unless `ofSelect` gives its entries.
 */
export function asArrived(
  { edits }: FormState,
  now: Snapshot,
  names: string[],
  ofSelect?: (name: string, part: Part) => Entry[],
): Snapshot {
  const blanks = new Map<string, Entry[]>();
  const untouched = names.filter((name) => {
    const part = now.parts.get(name);
    const field = part && !part.isList && part.fields[0];
    // A list may come with a click, and be no edit.
    const authors: Author[] = field ? [] : ['user', 'draft', 'formwire'];
    if (!controlsNamed(now, name).some((each) => edits.lastOf(each, ...authors))) return true;
    if (!field || field.type === 'hidden') return false;
    if (field.kind !== 'select') blanks.set(name, [[name, field.kind === 'text' ? '' : null]]);
    else if (ofSelect) blanks.set(name, ofSelect(name, part));
  });
  return withEntries(withNamed(EMPTY, now, [...untouched, ...blanks.keys()]), blanks);
}
