import { descendants } from '../../form/surface.ts';
import type { Entry, Part } from '../snapshots/snapshot.ts';

/** What the markup has for a part. A browser may have put other values back into its controls. */
export function markupEntries(name: string, { fields }: Part): Entry[] {
  const values = fields.flatMap((field) => {
    const control = field.control as HTMLInputElement;
    if (/checkbox|radio/.test(field.kind)) return control.defaultChecked ? control.value : [];
    const options = descendants(control, 'option') as HTMLOptionElement[];
    const marked = options.filter((option) => option.defaultSelected);
    if (!options.length) return control.defaultValue ?? control.value;
    return (marked.length || control.multiple ? marked : options.slice(0, 1)).map(
      ({ value }) => value,
    );
  });
  return values.length ? values.map((value) => [name, value]) : [[name, null]];
}
