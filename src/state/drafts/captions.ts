// What the user saw beside a draft's values. The notice needs it where a control or an option is gone.
import { isCheckable, itemsOf, type Field } from '../../form/surface.ts';
import { labelOf } from '../labels.ts';
import { optionKey, type Contents } from '../snapshots/contents.ts';
import type { Part } from '../snapshots/snapshot.ts';

/** Makes the function that gives contents the labels and the option texts of the parts that they are of. */
export function captioner(): (contents: Contents, parts: Part[]) => void {
  /** Finding a control's labels is slow. */
  const known = new WeakMap<Element, string>();

  function labelFor({ control }: Field): string {
    if (!known.has(control)) known.set(control, labelOf(control));
    return known.get(control)!;
  }

  return (contents, parts) => {
    const [labels, options] = [new Map<string, string>(), new Map<string, string>()];
    for (const field of parts.flatMap(({ fields }) => fields)) {
      const { name, kind, control } = field;
      const note = (value: unknown, text: string): unknown =>
        options.set(optionKey([name, value as string]), text);
      if (isCheckable(field)) note(control.value, labelFor(field));
      else labels.set(name, labelFor(field));
      for (const { value, text, selected } of kind === 'select' ? itemsOf(control.options) : []) {
        if (selected) note(value, text);
      }
    }
    const among = (texts: Map<string, string>, keys: string[]): Record<string, string> =>
      Object.fromEntries(keys.flatMap((key) => (texts.get(key) ? [[key, texts.get(key)!]] : [])));
    for (const content of contents.values()) {
      const { entries } = content;
      content.labels = among(
        labels,
        entries.map(([name]) => name),
      );
      content.options = among(options, entries.map(optionKey));
    }
  };
}
