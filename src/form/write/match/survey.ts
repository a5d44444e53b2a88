// Looking at the form as it stands now.
import { valueTypeOf, type Field } from '../../controls/field.ts';
import { carriersIn } from '../../groups/hosts.ts';
import { outlineOf } from '../../groups/outline.ts';
import { remembering } from '../../remember.ts';
import { takingPart } from '../../settings/name-filter.ts';
import type { WriteSettings } from '../../settings/writing.ts';
import type { Root } from '../../walk/find-controls.ts';
import { walk } from '../../walk/walk.ts';
import type { Data } from '../data/normal-form.ts';
import { controlTree, type ControlTree } from './control-tree.ts';

/** The controls that can be written, in tree order and in their name tree. */
export function survey(
  root: Root,
  { conventions }: Data,
  settings: WriteSettings,
): { fields: Field[]; tree: ControlTree } {
  const { takesPart } = settings;
  const all = takesPart ? takingPart(walk(root, settings), takesPart) : walk(root, settings);
  // A custom element that keeps a hidden input is written in its place.
  const carriers = carriersIn(all);
  const named = all.filter((field) => field.name && !carriers.has(field));
  for (const field of named) {
    if (conventions.verbatim) field.verbatim = true;
    else field.valueType = valueTypeOf(field);
  }
  const parseName = remembering(root, settings.parseName);
  return {
    fields: named.filter(({ declaresList }) => !declaresList),
    tree: controlTree(named, (name) => parseName(conventions.spell(name))),
  };
}

/** The data, with its object as `adaptRecord` makes it for this form. */
export function adapted(data: Data, { root }: ControlTree, settings: WriteSettings): Data {
  const { adaptRecord, compact, timeZone } = settings;
  if (!adaptRecord || data.entries.length) return data;
  return { ...data, nested: adaptRecord(data.nested, outlineOf(root, compact), timeZone) };
}
