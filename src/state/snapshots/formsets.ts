// Django's formsets, whose rows a page adds and removes with its own buttons.
import { descendants } from '../../form/surface.ts';

export const ROW_COUNT = /TOTAL_FORMS$/;

export interface Formset {
  /** It ends in its hyphen. */
  prefix: string;
  total: number;
}

export const formsetsIn = (form: HTMLFormElement): Formset[] =>
  (descendants(form, '[name$=-TOTAL_FORMS]') as HTMLInputElement[]).map(({ name, value }) => ({
    prefix: name.replace(ROW_COUNT, ''),
    total: +value,
  }));

/** How many rows a formset needs for a name to be in it, or 0 if that is not of its rows. */
export const rowsFor = ({ prefix }: Formset, name: string): number =>
  (name.startsWith(prefix) && parseInt(name.slice(prefix.length)) + 1) || 0;
