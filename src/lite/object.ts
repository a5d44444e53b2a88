// The nested object of some fields.
import type { Field } from './controls.ts';
import { groupsOf, type Group } from './groups.ts';
import { refuse } from './refusals.ts';

/** One step of some names. It maps to the steps after it, or ends at a group. */
type Branch = Map<string, Branch> & { group?: Group; hasEnabled?: boolean };

function valueOf({ members, twin, isList }: Group): unknown {
  const { type, value, fromReader } = members[0]!;
  if (!isList && type === 'checkbox') return value === undefined ? twin?.value : value;
  if (!isList && !members[1] && typeof value === 'string') return value;
  const values = members
    .flatMap((field) => field.value)
    // A file input with nothing chosen has a file with no name.
    .filter((each) => each !== undefined && (each as File | null)?.name !== '');
  const isArray = isList || Array.isArray(value);
  // A blank hidden input is there to say that nothing is chosen, and so is a reader's empty list.
  if (values.length || twin?.value === '' || (fromReader && isArray && value)) {
    return isArray || values.length > 1 ? values : values.length ? values[0] : '';
  }
}

function resolve(branch: Branch, name?: string): unknown {
  if (branch.group) return branch.size ? refuse(`The field "${name}"`) : valueOf(branch.group);
  const keys = [...branch.keys()];
  const isArray = name && branch.hasEnabled && keys.every((_, at) => branch.has(`${at}`));
  let object: Record<string, unknown> | undefined;
  branch.forEach((child, key) => {
    const item = resolve(child, key);
    if (item !== undefined) (object ??= {})[key] = item;
    // Without what is disabled, the rest might be an array.
    if (!isArray && branch.hasEnabled && !child.hasEnabled && branch.has('0')) {
      refuse(`The field "${name}"`);
    }
  });
  return isArray ? keys.map((_, at) => object?.[at] ?? null) : object;
}

export function objectOf(fields: Field[]): unknown {
  const root: Branch = new Map();
  groupsOf(fields).forEach((group, name) => {
    let branch = root;
    for (const key of name.match(/[^[\]]+/g)!) {
      branch = branch.get(key) ?? branch.set(key, new Map()).get(key)!;
      branch.hasEnabled ||= group.members.some((field) => !field.disabled);
    }
    branch.group = group;
  });
  return resolve(root) ?? {};
}
