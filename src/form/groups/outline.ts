import { childOf, positionsIn, type Branch } from '../../data/name-tree.ts';
import type { Field } from '../controls/field.ts';

/** The names of a form from one step on, as a hook sees them. */
export interface FormOutline {
  /** The controls whose names end here. */
  controls: Element[];
  /** The steps that names go on with, in tree order. */
  keys: string[];
  /** What is under a key, or at a position of a list. */
  at(key: string | number): FormOutline | undefined;
}

export function outlineOf(branch: Branch<Field>, compact?: boolean): FormOutline {
  const positions = positionsIn(branch, 0, compact);
  return {
    controls: branch.group?.map(({ control }) => control) ?? [],
    keys: [...(branch.children?.keys() ?? [])],
    at(key) {
      const next =
        typeof key === 'number' && positions ? positions[key] : childOf(branch, `${key}`);
      return next && outlineOf(next, compact);
    },
  };
}
