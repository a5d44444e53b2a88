import type { Field } from './walk.ts';

/** A blank hidden input is there so that its name is sent even when nothing is chosen. */
function isFallback({ type, control, value }: Field): boolean {
  return type === 'hidden' && !control!.value && !value;
}

/** The checkbox in a group that is just one checkbox and its hidden twin. */
export function twinBox<F extends Field>(group: F[]): F | undefined {
  if (group.length !== 2 || !group.some(({ kind, listed }) => kind === 'hidden' && !listed)) return;
  return group.find(({ kind, listed }) => kind === 'checkbox' && !listed);
}

/** A disabled control still makes a list with its like, but not with one that stands in for it. */
export function presentIn<F extends Field>(group: F[]): F[] {
  const kinds = new Set(group.map(({ inert, kind }) => !inert && kind));
  return group.filter(({ kind }) => kinds.has(kind));
}

/** A group without its fallbacks. Among hidden inputs alone, a blank is a value like any other. */
export function membersOf<F extends Field>(group: F[]): F[] {
  return group.some(({ type }) => type !== 'hidden')
    ? group.filter((field) => !isFallback(field))
    : group;
}

/** In `r[][x]` rows: whether a control goes with those of its name before it, in the same row. */
export function joinsGroup(group: Field[], field: Field, adjacent: boolean): boolean {
  const last = group[group.length - 1];
  if (!last) return false;
  if (group.length === 1 && twinBox([last, field])) return true;
  if (!adjacent) return false;
  if (last.kind === 'radio' && field.kind === 'radio') return true;
  if (last.control && last.control === field.control) return true;
  return group.length === 1 && isFallback(last) && /^(radio|select|file)$/.test(field.kind);
}
