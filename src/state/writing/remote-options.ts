// Select2 asks the server for its options, so a select has only the chosen ones.
import { descendants, itemsOf } from '../../form/surface.ts';
import { optionKey, type Contents } from '../snapshots/contents.ts';

/** Gives each such select the options that a draft has chosen, with the texts that the user saw. */
export function addRemoteOptions(form: HTMLFormElement, parts: Contents): void {
  for (const select of descendants(form, 'select[data-ajax--url]') as HTMLSelectElement[]) {
    for (const { entries, options } of parts.values()) {
      for (const entry of entries) {
        const [name, value] = entry;
        const text = name === select.name && options?.[optionKey(entry)];
        if (
          typeof text !== 'string' ||
          itemsOf(select.options).some((each) => each.value === value)
        ) {
          continue;
        }
        // A select with no choice would take its first option.
        const { selectedIndex } = select;
        select.add(Object.assign(select.ownerDocument.createElement('option'), { value, text }));
        if (selectedIndex < 0) select.selectedIndex = -1;
      }
    }
  }
}
