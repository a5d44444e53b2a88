// Sorting what is read from controls into parts.
import { append } from '../../data/append.ts';
import { isIndex } from '../../data/names.ts';
import { isEmptyFile } from '../../data/values.ts';
import { entriesOf, onceEach, type Field, type Reading } from '../../form/surface.ts';
import type { StateSettings } from './settings.ts';
import { emptyList, type Part, type Value } from './snapshot.ts';

export interface PartSorter {
  /** A field's name. That of a list is spelled as data has it. */
  nameOf: (field: Reading) => string;
  /** The name of the part that a control of this name is, or would be, in. */
  partOf: (name: string, prefix?: string) => string;
  /** The parts of a form, or with a `prefix` those of a row. */
  sort: (readings: Reading[], prefix?: string) => Map<string, Part>;
  /** Adds each list that only its names show, and that has no row left to show it. */
  addEmptied: (parts: Map<string, Part>) => void;
}

export function partSorter({ reading, joinName, hasOwnLists }: StateSettings): PartSorter {
  const { parseName, takesPart = () => true } = reading;
  const declared = new Set<string>();
  const undeclared = new Set<string>();

  /** The lists that a name is in, outermost first. Indices make one only if the page can resize it. */
  function listsAround(name: string, prefix: string): string[] {
    if (!declared.size && !hasOwnLists && !name.includes('[]')) return [];
    const path = parseName(name);
    let list = '';
    return path.flatMap((step, at) => {
      list = at ? joinName(list, step) : step;
      const key = path[at + 1];
      const isNamedList = hasOwnLists
        ? key === '' || isIndex(key ?? '')
        : key === '' && at + 2 < path.length;
      return list.length > prefix.length && (isNamedList || declared.has(list)) ? list : [];
    });
  }

  const nameOf = ({ name, declaresList }: Reading): string =>
    declaresList ? parseName(name.replace(/\[]$/, '')).reduce(joinName) : name;

  function sort(readings: Reading[], prefix = ''): Map<string, Part> {
    const parts = new Map<string, Part>();
    const byName = new Map<string, Part>();
    /** Names that submit nothing, with their placeholder. */
    const silent = new Map<string, Value>();
    const sent = new Set<string>();
    const relative = (name: string): string => name.slice(prefix.length);

    function partFor(name: string, field: Reading): Part {
      if (byName.has(name)) return byName.get(name)!;
      // What no control holds could be anything, so it never joins a list that is stored.
      const lists = field.control ? listsAround(name, prefix) : [];
      const [id = name] = lists;
      const part = parts.get(relative(id)) ?? { entries: [], fields: [], isList: !!lists.length };
      if (lists.length && hasOwnLists && !prefix && !declared.has(id)) undeclared.add(id);
      for (const list of lists) if (list !== name) sent.add(list);
      parts.set(relative(id), part);
      byName.set(name, part);
      return part;
    }

    const sending = new Set(onceEach(readings, reading));
    for (const field of readings) {
      // A custom element is the part's control, even where a carrier sends its value.
      if (!sending.has(field) && !field.custom) continue;
      const name = nameOf(field);
      if (!name || !takesPart(name)) continue;
      if (field.declaresList) declared.add(name);
      const part = partFor(name, field);
      if (field.control) {
        part.fields.push(field);
        if (part.isList) {
          append((part.byName ??= new Map<string, Field[]>()), relative(name), field);
        }
        part.isDisabled = (part.isDisabled ?? true) && field.control.matches(':disabled');
        silent.set(name, field.declaresList ? [] : null);
      }
      for (const [, value] of entriesOf(sending.has(field) ? [field] : [])) {
        if (isEmptyFile(value)) continue;
        part.entries.push([relative(name), value]);
        sent.add(name);
      }
    }
    for (const [name, value] of silent) {
      if (!sent.has(name)) byName.get(name)!.entries.push([relative(name), value]);
    }
    return parts;
  }

  return {
    nameOf,
    partOf: (name, prefix = '') => (listsAround(name, prefix)[0] ?? name).slice(prefix.length),
    sort,
    addEmptied(parts) {
      for (const name of undeclared) if (!parts.has(name)) parts.set(name, emptyList(name));
    },
  };
}

/** The fields of an entry in a part. */
export const fieldsNamed = ({ fields, byName }: Part, name: string): Field[] =>
  byName ? (byName.get(name) ?? []) : fields;
