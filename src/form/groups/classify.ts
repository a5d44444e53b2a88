import { isCheckable, type Reading } from '../controls/field.ts';

/** What the controls of one name are together. Their markup decides, not their state. */
export type Shape =
  /** One control that is neither a box nor a radio. */
  | 'single'
  | 'lone box'
  /** A checkbox and the hidden input that is sent when it is not ticked. */
  | 'box with twin'
  | 'radios'
  /** Lists have several members, or a name that ends in `[]`. */
  | 'list of boxes'
  | 'list of values'
  | 'mixed list';

export interface Group<F extends Reading> {
  shape: Shape;
  /** The controls that make up its value: no twin, and no fallback. */
  members: [F, ...F[]];
  twin?: F;
}

export const isList = ({ shape }: Group<Reading>): boolean => shape.includes('list');

/** A blank hidden input is there so that its name is sent even when nothing is chosen. */
export function isFallback(field: Reading): boolean {
  return field.type === 'hidden' && field.kind === 'text' && !field.control.value && !field.value;
}

function shapeOf(members: Reading[]): Shape {
  const { kind, listed } = members[0]!;
  if (members.length === 1 && !listed && kind !== 'radio') {
    return kind === 'checkbox' ? 'lone box' : 'single';
  }
  if (members.every((field) => field.kind === 'radio' && !field.listed)) return 'radios';
  if (members.every(isCheckable)) return 'list of boxes';
  return members.some(isCheckable) ? 'mixed list' : 'list of values';
}

/** Says what one or more controls of one name are. Reading, writing and errors all go by this. */
export function classify<F extends Reading>(fields: F[]): Group<F> {
  let members = fields;
  if (fields.length > 1) {
    const box = fields.find(({ kind, listed }) => kind === 'checkbox' && !listed);
    const twin = fields.find(({ type, listed }) => type === 'hidden' && !listed);
    if (fields.length === 2 && box && twin) return { shape: 'box with twin', members: [box], twin };
    // Among hidden inputs alone, a blank is a value like any other.
    if (fields.some(({ type }) => type !== 'hidden')) {
      members = fields.filter((field) => !isFallback(field));
    }
  }
  return { shape: shapeOf(members), members: members as [F], twin: undefined };
}

/** A disabled control still makes a list with its like, but not with one that stands in for it. */
export function presentIn<F extends Reading>(fields: F[]): F[] {
  if (!fields.some(({ inert }) => inert)) return fields;
  const likeness = (field: F): string => (isCheckable(field) ? field.kind : field.type);
  const enabled = new Set(fields.filter(({ inert }) => !inert).map(likeness));
  return fields.filter((field) => enabled.has(likeness(field)));
}
