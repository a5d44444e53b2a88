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

/** A group without its fallbacks. Among hidden inputs alone, a blank is a value like any other. */
export function membersOf<F extends Field>(group: F[]): F[] {
  return group.some(({ type }) => type !== 'hidden')
    ? group.filter((field) => !isFallback(field))
    : group;
}

/** In `r[][x]` rows: whether a control goes with those just before it, and so starts no new row. */
export function joinsGroup(group: Field[], field: Field): boolean {
  const last = group[group.length - 1];
  if (!last) return false;
  if (last.kind === 'radio' && field.kind === 'radio') return true;
  if (last.control && last.control === field.control) return true;
  if (group.length > 1) return false;
  return !!twinBox([last, field]) || (isFallback(last) && /^(radio|select|file)$/.test(field.kind));
}
