// Writing a record's dates by the clock that the schema reads them by, so that a round trip changes nothing.
import { parseAs } from '../data/text/value-types.ts';
import { isContainer, isDate, tagOf } from '../data/values.ts';
import { chooseVariant } from './choose-variant.ts';
import { hasZone } from './read-text.ts';
import { memberOf, type Variant, type VariantsOf } from './variants.ts';
import type { Zone } from './zones.ts';

/** The part of a form's outline that says which controls a value is for. */
interface Outline {
  controls: { getAttribute: (name: string) => string | null }[];
  at: (key: string | number) => Outline | undefined;
}

/** The dates of one form. */
export interface FormDates {
  /** A record with the zone's clock for each date that goes into an input with no zone. `texts` says whether timestamps count too. */
  write: (record: object, form: Outline, texts: 'converted' | 'kept') => object;
  /** The form's object with the instants that were written, where the clock shows their time twice. */
  read: (object: unknown) => unknown;
}

const textOfClock = (clock: number): string =>
  new Date(clock).toISOString().replace(/^\+0*|Z$/g, '');

export function formDates(root: Variant[], variantsOf: VariantsOf, zone: Zone): FormDates {
  /** By the minute of the clock and then by path: how much later than its first time the written one is. */
  const repeats = new Map<number, Map<string, number>>();
  /** Few records have the second of two such times, and no other needs reading. */
  let hasLater = false;
  const minuteOf = (clock: number): number => Math.floor(clock / 60_000);

  /** Some data with `change` made to each value that the schema takes for a date. It is copied only for a change. */
  function mapped(
    data: unknown,
    variants: Variant[],
    form: Outline | undefined,
    change: (value: unknown, path: string, form: Outline | undefined) => unknown,
    path: string[] = [],
  ): unknown {
    if (!isContainer(data)) {
      return variants.some(({ type }) => type === 'date') ? change(data, path.join(), form) : data;
    }
    const variant = path.length < 32 && chooseVariant(data, variants, variantsOf);
    if (!variant) return data;
    const isList = tagOf(data) === 'Array';
    const entries = Object.entries(data).map(([key, item]): [string, unknown] => {
      // The items of `times[]` have the controls of the list itself.
      const inner = form?.at(isList ? +key : key) ?? (isList ? form : undefined);
      const own = memberOf(variant, key, variantsOf)?.variants ?? [];
      return [key, mapped(item, own, inner, change, [...path, key])];
    });
    if (entries.every(([key, item]) => Object.is(item, data[key]))) return data;
    return Object.assign(
      isList ? [] : (Object.create(data) as object),
      Object.fromEntries(entries),
    );
  }

  return {
    write: (record, form, texts) =>
      mapped(record, root, form, (value, path, place) => {
        const isTimestamp = texts === 'converted' && typeof value === 'string' && hasZone(value);
        const date = isTimestamp ? parseAs('date', value) : value;
        // Any other control holds the date with its zone. One that is not there yet is asked about again.
        const hasNoZone = place?.controls.some((each) =>
          /^(date|month)/i.test(each.getAttribute('type') ?? ''),
        );
        if (!hasNoZone || !isDate(date) || isNaN(+date)) return value;
        const clock = zone.clockAt(+date);
        const later = +date - zone.instantOf(clock);
        const byPath = repeats.get(minuteOf(clock)) ?? new Map<string, number>();
        repeats.set(minuteOf(clock), byPath.set(path, later));
        hasLater ||= later !== 0;
        return textOfClock(clock);
      }) as object,

    read: (object) =>
      hasLater
        ? mapped(object, root, undefined, (value, path) => {
            const clock = Date.parse(`${value as string}Z`);
            const byPath = repeats.get(minuteOf(clock));
            // A row may have moved since it was written.
            const later = byPath && (byPath.get(path) ?? [...byPath.values()].pop());
            return later ? new Date(zone.instantOf(clock) + later) : value;
          })
        : object,
  };
}
