// All that entries and objects say differently about the same controls.
import { toWireText } from '../../../data/url-encoding.ts';
import type { Field } from '../../controls/field.ts';
import type { Group } from '../../groups/classify.ts';

export interface Conventions {
  /** A name as the data would spell it. */
  spell(name: string): string;
  /** Its values are the controls' own texts: none is converted, and none is cut. */
  verbatim: boolean;
  /** Whether the data has the text of a hidden input that is only part of a group's markup. */
  hasMarkup(text: string, group: Group<Field>): boolean;
  /** It has a blank `a` beside `a[]`, and an empty file input. */
  hasEveryBlank: boolean;
  /** A list is one value in it, whose items have positions. */
  hasLists: boolean;
}

/** Entries are what a browser sends, perhaps by way of a text body. */
export const OF_ENTRIES: Conventions = {
  spell: toWireText,
  verbatim: true,
  hasMarkup: () => true,
  hasEveryBlank: true,
  hasLists: false,
};

/** Objects are what `serialize` makes of those entries. */
export const OF_OBJECTS: Conventions = {
  spell: (name) => name,
  verbatim: false,
  // An object has a twin's value only in place of its box's, and never has a fallback's.
  hasMarkup: (text, { twin, members }) => text !== (twin ? members[0].control.value : ''),
  hasEveryBlank: false,
  hasLists: true,
};
