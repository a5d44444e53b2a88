// Keeping up with a page that renders lists: waiting for it, and giving new elements their values.
import {
  descendants,
  onAbort,
  startFill,
  timer,
  watchForm,
  type FormState,
} from '../form/surface.ts';
import type { StateSettings } from '../state/snapshots/settings.ts';
import { loadWriter } from '../state/writing/load-writer.ts';
import type { KeyedList, KeyedRow } from './keyed.ts';
import type { Rendering } from './rendering.ts';

/** A page that has not rendered its keys by then is not going to. */
const PATIENCE_MS = 2000;

export interface Follower {
  /** Says that a list is about to get other keys. No submit is sent until the page has rendered them. */
  expect: (list: KeyedList) => void;
  /** Resolves when the page has rendered a list, and each row that has come back has its values. */
  settled: (list: KeyedList) => Promise<void>;
  /** Runs a change of rows, but not during a write that goes by their names, which would then reach other rows. */
  whenFree: (change: () => void) => void;
}

interface Wait {
  done: Promise<void>;
  end: () => void;
}

export function followRendering(
  state: FormState,
  rendering: Rendering,
  settings: StateSettings,
  report: (error: unknown) => void,
  isWriting: () => boolean,
  signal: AbortSignal,
): Follower {
  const waits = new Map<KeyedList, Wait>();
  /** The write into each row's new element. */
  const writes = new WeakMap<KeyedRow, Promise<void>>();
  /** The element that has a row's values, until its new one has them. */
  const holders = new WeakMap<KeyedRow, HTMLElement>();

  const queued: (() => void)[] = [];
  const isFree = (): boolean => !state.restores && !isWriting();
  const runQueued = (): void => queued.splice(0).forEach((change) => change());
  const running = timer(() => isFree() && runQueued());

  /** Rows are renamed one by one, and a radio loses its tick to another row's that takes its name. */
  function keepTicks(list: KeyedList): () => void {
    const radiosIn = (row: KeyedRow): HTMLInputElement[] =>
      descendants(rendering.elementOf(row)!, '[type=radio]') as HTMLInputElement[];
    const ticked = rendering
      .of(list)
      .rows.flatMap((row) =>
        radiosIn(row).flatMap((radio) => (radio.checked ? { row, radio } : [])),
      );
    return () => {
      for (const { row, radio } of ticked) {
        radio.checked ||= !radiosIn(row).some(
          ({ name, checked }) => checked && name === radio.name,
        );
      }
    };
  }

  function expect(list: KeyedList): void {
    if (waits.has(list)) return;
    const [endFill, putTicksBack] = [startFill(state), keepTicks(list)];
    const patience = timer(end, list.hasSubscribers ? PATIENCE_MS : 0);
    let resolve: () => void;
    function end(): void {
      patience.cancel();
      waits.delete(list);
      putTicksBack();
      resolve();
      // It may end while the form is being read.
      queueMicrotask(endFill);
    }
    waits.set(list, { done: new Promise((each) => (resolve = each)), end });
    patience.start();
    // Keys that are put back at once make the page change nothing.
    queueMicrotask(endWaits);
  }

  const isGone = ({ outer }: KeyedList): boolean =>
    !!outer && (!outer.list.has(outer) || isGone(outer.list));

  function endWaits(): void {
    for (const [list, { end }] of waits) if (rendering.isUpToDate(list) || isGone(list)) end();
  }

  async function write(row: KeyedRow, before: Promise<void> | undefined): Promise<void> {
    const [{ fillRow, entriesOfRow }] = await Promise.all([loadWriter(), before]);
    const [element, holder] = [rendering.elementOf(row)!, holders.get(row)];
    const prefixNow = (): string => rendering.rowNameOf(row).prefix;
    const data =
      row.values === undefined
        ? holder && entriesOfRow(holder, rendering.namesIn(row.list), settings)
        : { values: row.values };
    if (data) await fillRow(state, settings, { element, prefixNow }, data, signal);
    if (rendering.elementOf(row) !== element) return;
    row.values = undefined;
    holders.delete(row);
  }

  function look(): void {
    for (const [row, last] of rendering.scan()) {
      if (last && !holders.has(row)) holders.set(row, last);
      if (!last && row.values === undefined) continue;
      const writing = write(row, writes.get(row))
        .catch((error) => signal.aborted || report(error))
        .then(startFill(state));
      writes.set(row, writing);
    }
    endWaits();
  }

  const isOfRows = ({ attributeName }: MutationRecord): boolean =>
    /^(null|name|data-row-key)$/.test(`${attributeName}`);

  watchForm(state.form, signal, {
    onMarkup: (records) => records.some(isOfRows) && look(),
    onStatus: () => queued.length && running.start(),
  });
  onAbort(signal, running.cancel, runQueued, () => waits.forEach(({ end }) => end()));
  look();

  const writesIn = (list: KeyedList): unknown[] =>
    list.rows.flatMap((row) => [writes.get(row), ...[...row.lists.values()].flatMap(writesIn)]);

  return {
    expect,
    whenFree(change) {
      if (!queued.length && isFree()) return change();
      const end = startFill(state);
      queued.push(() => (change(), end()));
    },
    async settled(list) {
      await waits.get(list)?.done;
      await Promise.all(writesIn(list));
    },
  };
}
