// Moving between an instant and the clock of a time zone. A reading of a clock is held as that time in UTC.
import { mistake } from '../data/arguments.ts';

const DAY = 864e5;

export interface Zone {
  /** What the zone's clock reads at an instant. */
  clockAt: (instant: number) => number;
  /** The instant of a reading: the first, where the clock is put back; and later by the gap, where it skips. */
  instantOf: (clock: number) => number;
}

function offsetFinder(name: string): (instant: number) => number {
  if (name === 'UTC') return () => 0;
  let format: Intl.DateTimeFormat;
  try {
    const timeZone = name === 'local' ? undefined : name;
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' as 'long' });
  } catch {
    throw mistake("timeZone to be 'UTC', 'local' or a name such as 'Europe/Paris'", name);
  }
  return (instant) => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT(\D)(\d+):(\d+):?(\d+)?/.exec(format.format(instant)) ?? [];
    return (sign === '+' ? 1000 : -1000) * ((+hours * 60 + +minutes) * 60 + +seconds);
  };
}

/** @throws `TypeError` for a zone that the platform does not know. */
export function zoneNamed(name: string): Zone {
  const offsetAt = offsetFinder(name);
  const clockAt = (instant: number): number => instant + offsetAt(instant);
  return {
    clockAt,
    instantOf(clock) {
      const instants = [clock - DAY, clock + DAY].map((near) => clock - offsetAt(near));
      return instants.find((instant) => clockAt(instant) === clock) ?? instants[0]!;
    },
  };
}
