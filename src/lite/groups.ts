// The controls that make one value of an object.
import { isCheckable, type Field } from './controls.ts';
import { refuse } from './refusals.ts';

export interface Group {
  members: Field[];
  /** The hidden input that is sent where its checkbox is not, or the blank one beside some choices. */
  twin?: Field | undefined;
  /** Whether its names make an array. */
  isList: boolean;
}

/** A name without the `[]` at its end. */
export const keyOf = (name: string): string => name.replace(/\[]$/, '');

/** A key, and up to 31 more in brackets. A CR would come back from text as LF. */
const PLAIN_NAME = /^(?!.*(__proto__|\r))[^[\]]+(\[[^[\]]+]){0,31}$/s;

export function groupsOf(fields: Field[]): Map<string, Group> {
  const groups = new Map<string, Group>();
  for (const field of fields) {
    const key = keyOf(field.name);
    if (!PLAIN_NAME.test(key)) refuse(`The field "${field.name}"`);
    if (!groups.get(key)?.members.push(field)) {
      groups.set(key, { members: [field], isList: key !== field.name });
    }
  }
  groups.forEach(({ members: all }, key) => {
    if (!all[1]) return;
    const hasChoices = all.some(({ type }) => isCheckable(type) || type === 'select');
    const twin = all.find(({ type }) => hasChoices && type === 'hidden');
    const members = all.filter((field) => field !== twin);
    const { name, type } = members[0]!;
    const isList = name !== key || (!!members[1] && type !== 'radio');
    for (const field of all) {
      const isOdd =
        field === twin
          ? (isList || type !== 'checkbox' || field.name !== name) &&
            (field.control.value || field.value)
          : field.type !== type || field.name !== name;
      if (isOdd || (twin && field.disabled !== twin.disabled)) refuse(`The field "${field.name}"`);
    }
    groups.set(key, { members, twin, isList });
  });
  return groups;
}
