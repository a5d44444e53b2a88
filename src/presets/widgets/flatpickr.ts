import { toDateText, type TimeZone } from '../../data/text/dates.ts';
import { Refusal } from '../../data/text/refusal.ts';
import { isDate, textOf } from '../../data/values.ts';
import { hold, valuesIn } from './pick.ts';
import type { Preset } from '../preset.ts';

interface Flatpickr {
  input: Element;
  altInput?: Element;
  mobileInput?: Element;
  selectedDates: Date[];
  config: {
    dateFormat: string;
    mode: string;
    conjunction: string;
    enableTime: boolean;
    noCalendar: boolean;
  };
  l10n: { rangeSeparator: string };
  parseDate(text: string, format: string): Date | undefined;
  formatDate(date: Date, format: string): string;
  setDate(dates: string[], notify: boolean): void;
}

/** With its `wrap` option, flatpickr is set up on an element around the input. */
function widgetOf(input: Element): Flatpickr | undefined {
  for (let holder: Element | null = input; holder; holder = holder.parentElement) {
    const widget = (holder as { _flatpickr?: Flatpickr })._flatpickr;
    if (widget?.input === input) return widget;
    if (holder.localName === 'form') return;
  }
}

/** A date in the picker's own format. Its parser makes some date of any text, so it is not trusted. */
function inOwnFormat(widget: Flatpickr, value: unknown, timeZone: TimeZone): string {
  const { dateFormat, enableTime, noCalendar } = widget.config;
  const format = (date: Date): string => widget.formatDate(date, dateFormat);
  if (isDate(value) && !isNaN(+value)) return format(value);
  const text = textOf(value) ?? '';
  const parsed = /\d/.test(text) && widget.parseDate(text, dateFormat);
  if (parsed && format(parsed) === text) return text;
  if (noCalendar) return format(new Date(`2000-01-01T${toDateText(text, 'time', timeZone)}`));
  return format(
    new Date(
      enableTime
        ? toDateText(text, 'datetime-local', timeZone)
        : `${toDateText(text, 'date')}T00:00`,
    ),
  );
}

/**
 * Writes inputs through their flatpickr, and shows errors there. It takes text in the picker's
 * `dateFormat`, all that a date input takes, and a list for a range or for several dates.
 *
 * @example
 * await fill(form, { from: '2030-01-15' }, forFlatpickr);
 */
export const forFlatpickr: Preset = {
  inputWriters: {
    default(element, data, next, call) {
      const widget = widgetOf(element);
      if (!widget) return next();
      const { mode, conjunction, dateFormat } = widget.config;
      const separator = { range: widget.l10n.rangeSeparator, multiple: conjunction }[mode];
      const holder = {
        get: () => [
          ...new Set(widget.selectedDates.map((date) => widget.formatDate(date, dateFormat))),
        ],
        set: (texts: string[]) => widget.setDate(texts, call.events),
      };
      try {
        const texts = valuesIn(data, separator).map((value) =>
          inOwnFormat(widget, value, call.timeZone),
        );
        if (texts.length > 1 && !separator) throw new Refusal('several dates for a single picker');
        hold(holder, [...new Set(texts)], call);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        call.reject(error.message);
      }
    },
  },
  standIns: {
    default(element, next) {
      const widget = widgetOf(element);
      return widget ? (widget.mobileInput ?? widget.altInput ?? element) : next();
    },
  },
};
