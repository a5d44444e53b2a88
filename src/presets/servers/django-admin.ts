// The widgets of Django's admin, whose controls do not hold what the form will send.
import type { FillOptions, SerializeOptions } from '../../form/surface.ts';
import { pick, valuesIn } from '../widgets/pick.ts';

/** The globals of `filter_horizontal` and `filter_vertical`. A box's list has its filtered options too. */
interface Admin {
  SelectBox?: {
    cache: Record<string, { value: string }[] | undefined>;
    filter: (id: string, text: string) => void;
    move: (from: string, to: string) => void;
  };
  SelectFilter: { refresh_icons: (id: string) => void };
}

const adminOf = (element: Element): Admin => element.ownerDocument.defaultView as unknown as Admin;

const listOf = (box: Element, id = box.id): string[] | undefined =>
  adminOf(box).SelectBox?.cache[id]?.map(({ value }) => value);

/** The box of chosen options sends them all, as it selects them at a submit. */
const isChosenBox = (select: Element): boolean => select.id.endsWith('_to') && !!listOf(select);

function choose(chosen: HTMLSelectElement, values: string[]): void {
  const { SelectBox, SelectFilter } = adminOf(chosen);
  const id = chosen.id.replace(/_to$/, '');
  for (const [from, to] of [
    [chosen.id, `${id}_from`],
    [`${id}_from`, chosen.id],
  ] as const) {
    SelectBox!.filter(from, '');
    for (const option of (chosen.ownerDocument.getElementById(from) as HTMLSelectElement).options) {
      option.selected = values.includes(option.value) === (to === chosen.id);
    }
    SelectBox!.move(from, to);
  }
  for (const option of chosen.options) option.selected = true;
  SelectFilter.refresh_icons(id);
}

/** Presses an inline's "Add another" until it has `count` rows, or takes no more. */
function addRows(name: string, count: number): void {
  const total = document.getElementById(`id_${name}-TOTAL_FORMS`) as HTMLInputElement | null;
  const button = document.getElementById(`${name}-group`)?.querySelector<HTMLElement>('.add-row a');
  for (
    let rows = Number(total?.value);
    rows < count && button?.parentElement!.style.display === '';
    rows++
  ) {
    button.click();
  }
}

/**
 * For `guard` in Django's admin. It reads and writes `filter_horizontal` and `filter_vertical`, and
 * makes the rows of an inline with its own "Add another".
 *
 * @example
 * guard(form, forDjangoAdmin);
 */
export const forDjangoAdmin: Pick<SerializeOptions, 'keyExtractors' | 'inputReaders'> &
  Pick<FillOptions, 'inputWriters' | 'rows'> = {
  keyExtractors: {
    // The admin keeps its counts of rows and its template row, and no view reads a box of other options.
    default: (control, next) =>
      /__prefix__|-TOTAL_FORMS$/.test(control.name) || control.matches('.filtered[id$=_from]')
        ? null
        : next(),
  },
  inputReaders: {
    select(select, next) {
      const values = isChosenBox(select) ? listOf(select) : next();
      // The widget lists them in the order in which they were chosen.
      return Array.isArray(values) ? [...(values as string[])].sort() : values;
    },
  },
  inputWriters: {
    select(select, data, next, call) {
      if (!isChosenBox(select)) return next();
      const options = [...listOf(select)!, ...listOf(select, select.id.replace(/to$/, 'from'))!];
      const values = pick(valuesIn(data), { options, multiple: true }, call);
      if (values) choose(select, values);
    },
  },
  rows: addRows,
};
