import type { Branch } from '../../data/name-tree.ts';
import { isCheckable, type ControlField } from '../walk.ts';
import { choicesOf, hasText, type Choice } from './choices.ts';
import { isMultiple } from './share.ts';

/** A control in `r[][x]` rows, where many groups share one name. */
export interface RowMember {
  field: ControlField;
  branch: Branch<ControlField>;
  /** Its place in tree order. */
  order: number;
  choices?: Choice[];
}

/** How far the entries of one name have come. */
interface Progress {
  /** The first control that may still take one. */
  next: number;
  /** The option that took the last one. */
  option: number;
  byValue: boolean;
}

/** Whether a control may send nothing, so that an entry of its name may be a later row's. */
const mayBeSilent = (field: ControlField): boolean => isCheckable(field) || field.type === 'select';

/**
 * Makes a function that finds which row an entry came from. A control that always sends takes the
 * next entry of its name. One that may be silent takes it only if it has that value and comes after
 * the control that took the list's last entry.
 */
export function rowFinder(): (candidates: RowMember[], value: unknown) => RowMember | undefined {
  const lastTaken = new Map<string, number>();
  const progress = new Map<RowMember[], Progress>();

  return (candidates, value) => {
    const list = candidates[0]!.field.name.split('[]')[0]!;
    const last = lastTaken.get(list) ?? -1;
    const state = progress.get(candidates) ?? { next: 0, option: -1, byValue: true };
    progress.set(candidates, state);

    function search(): RowMember | undefined {
      for (let at = state.next; at < candidates.length; at++) {
        const { field, order } = candidates[at]!;
        const byValue = state.byValue && mayBeSilent(field);
        if (field.inert || (order < last && (byValue || isCheckable(field)))) continue;
        if (byValue) {
          const choices = (candidates[at]!.choices ??= choicesOf(field));
          let option = order === last ? state.option + 1 : 0;
          while (
            choices[option] &&
            (choices[option]!.disabled || !hasText(value, choices[option]!.text))
          ) {
            option++;
          }
          if (!choices[option]) continue;
          state.option = option;
        }
        // A multi-select may take the next entry too.
        state.next = byValue && isMultiple(field) ? at : at + 1;
        lastTaken.set(list, order);
        return candidates[at];
      }
    }

    const found = search();
    if (found || !state.byValue) return found;
    // These entries are not this form's own, so go by position, and search no more in vain.
    state.byValue = false;
    return search();
  };
}
