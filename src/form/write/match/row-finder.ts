import type { Branch } from '../../../data/name-tree.ts';
import { sends, type Choice } from '../../controls/write/choices.ts';
import { isCheckable, type Field } from '../../controls/field.ts';
import { choicesOf, isMultiple } from '../../controls/write/writers.ts';

/** A control in `r[][x]` rows, where many groups share one name. */
export interface RowMember {
  field: Field;
  branch: Branch<Field>;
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

/**
 * Makes a function that finds which row an entry came from. A control that always sends takes the
 * next entry of its name. One with choices takes it only if it has that value and comes after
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
        const member = candidates[at]!;
        const { field, order } = member;
        const choices = state.byValue && (member.choices ??= choicesOf(field));
        if (field.inert || (order < last && (choices || isCheckable(field)))) continue;
        if (choices) {
          let option = order === last ? state.option + 1 : 0;
          while (choices[option] && !sends(choices[option]!, value)) option++;
          if (!choices[option]) continue;
          state.option = option;
        }
        // A multi-select may take the next entry too.
        state.next = choices && isMultiple(field) ? at : at + 1;
        lastTaken.set(list, order);
        return member;
      }
    }

    const found = search();
    if (found || !state.byValue) return found;
    // These entries are not this form's own, so go by position, and search no more in vain.
    state.byValue = false;
    return search();
  };
}
