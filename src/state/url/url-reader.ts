// Reading the parts of a form that may be in a URL. Each list is one part, as a URL has it whole.
import { applyListeners, isForm, readFields, walk, type Field } from '../../form/surface.ts';
import { fieldsNamed, partSorter } from '../snapshots/parts.ts';
import type { Admits } from '../writing/restore.ts';
import type { Secrets } from '../secrets/secrets.ts';
import type { StateSettings } from '../snapshots/settings.ts';
import type { Entry, Part } from '../snapshots/snapshot.ts';

export type Parts = Map<string, Part>;

export interface UrlReader {
  read: () => Parts;
  admits: Admits;
  /** The name of the part that a control of this name is, or would be, in. */
  partOf: (name: string) => string;
  /** The names of the declared lists that were not admitted at the last reading. */
  shutLists: Set<string>;
}

export function urlReader(
  root: Element,
  settings: StateSettings,
  isAdmitted: (field: Field) => boolean,
  isCard?: Secrets['isCard'],
): UrlReader {
  const { reading } = settings;
  const sorter = partSorter(settings);
  const shutLists = new Set<string>();

  function read(): Parts {
    shutLists.clear();
    const fields = walk(root, reading).filter((field) => {
      if (isAdmitted(field)) return true;
      if (field.declaresList) shutLists.add(sorter.nameOf(field));
    });
    const readings = readFields(fields, reading);
    const parts = sorter.sort((isForm(root) && applyListeners(root, () => readings)) || readings);
    sorter.addEmptied(parts);
    for (const part of parts.values()) {
      part.entries = part.entries.map(([name, value]): Entry => [
        name,
        isCard?.(value, fieldsNamed(part, name)[0]) ? '' : value,
      ]);
    }
    return parts;
  }

  return {
    read,
    admits: (control) => walk(control, reading).every(isAdmitted),
    partOf: (name) => sorter.partOf(name),
    shutLists,
  };
}
