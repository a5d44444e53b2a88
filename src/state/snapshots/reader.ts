// Taking snapshots cheaply. Each control's fingerprint is compared with the last, and only a part
// that has changed is read again. A change of markup rebuilds the row that it is in, or else the
// form's own parts.
import { append } from '../../data/append.ts';
import {
  ANY_ROW,
  applyListeners,
  fingerprintOf,
  hookFor,
  invoke,
  isSameState,
  nativeReader,
  outsideOf,
  readFields,
  walk,
  watchForm,
  type Field,
  type FormState,
  type Reading,
  type RowHandle,
  type RowName,
} from '../../form/surface.ts';
import { partSorter } from './parts.ts';
import type { StateSettings } from './settings.ts';
import { isSameEntries, type Row, type RowList, type Snapshot } from './snapshot.ts';

/** It equals nothing, so the control is read each time. */
const ALWAYS_NEW = NaN;

interface Probe {
  field: Field;
  part: string;
  /** What the fingerprint is taken as. */
  type: string;
  fingerprint: unknown;
}

/** The last snapshot of a form or a row, and what tells whether it still holds. */
interface Cached extends RowName {
  snapshot: Snapshot;
  probes: Probe[];
  controlsOfPart: Map<string, Element[]>;
}

type Place = [row: RowHandle, list: Element];

export interface Reader {
  read: () => Snapshot;
  /** Reads a row of a list, be it in the page or not. */
  readRow: (row: RowHandle, list: Element) => Row;
}

export function formReader(state: FormState, settings: StateSettings, signal: AbortSignal): Reader {
  const { form } = state;
  const { reading } = settings;
  const { inputReaders, takesPart = () => true } = reading;
  const sorter = partSorter(settings);
  /** These hooks may go by anything, so nothing tells when their answer changes. */
  const isCacheable = !(
    reading.keyExtractors ??
    reading.keyAssignmentValidators ??
    reading.isIgnored
  );
  let cache = new WeakMap<Element, Cached>();
  const rowOfControl = new WeakMap<Element, Element>();
  const knownLists = new WeakSet<Element>();
  /** Whether a row has a control that is not named under it, and so is part of what is around the row. */
  let hasForeign = false;
  let outside: unknown[] = [];
  let readAll: (fields: Field[]) => Reading[];

  const reset = (): void => void (cache = new WeakMap());

  function fingerprintFor({ control, type, custom }: Field, as: string): unknown {
    // A reader may get its value from a widget.
    const isHooked = hookFor(inputReaders, type) && !/^(checkbox|radio)$/.test(type);
    const isOpaque = custom && typeof control.value !== 'string';
    return isHooked || isOpaque ? ALWAYS_NEW : fingerprintOf(control, as);
  }

  function readList(element: Element, before?: RowList): RowList {
    const rows = state.rows!.rowsOf(element).map((row) => refreshRow(row, element));
    return before && isSameState(rows, before.rows) ? before : { element, rows };
  }

  const refreshRow = (row: RowHandle, list: Element): Row =>
    refresh(state.rows!.elementOf(row), [row, list]) as Row;

  function build(element: Element, place?: Place): Cached {
    const owner = state.rows;
    const name = place ? owner!.rowNameOf(...place) : { key: '', step: '', prefix: '' };
    const { prefix } = name;
    const snapshot: Snapshot = { parts: new Map(), lists: new Map() };
    const own: Field[] = [];
    const listKey = (name: string): string => name.slice(prefix.length);
    for (const list of owner?.detachedListsOf(element) ?? []) {
      const listName = owner!.nameOf(list);
      if (takesPart(listName)) snapshot.lists.set(listKey(listName), readList(list));
    }
    for (const field of walk(element, reading)) {
      const { control } = field;
      // A list that the page renders has been read above.
      if (field.declaresList && (!control.parentNode || snapshot.lists.has(listKey(field.name)))) {
        continue;
      }
      const row = rowOfControl.get(control);
      const isInInnerRow =
        row !== element && row?.contains(control) && (!place || element.contains(row));
      if (isInInnerRow) continue;
      if (!field.name.startsWith(prefix)) {
        rowOfControl.delete(control);
        hasForeign ||= !state.derived.has(control);
        continue;
      }
      if (place) rowOfControl.set(control, element);
      if (field.declaresList && owner?.manages(control) && takesPart(field.name)) {
        knownLists.add(control);
        snapshot.lists.set(listKey(owner.nameOf(control)), readList(control));
      } else own.push(field);
    }
    snapshot.parts = sorter.sort(readAll(own), prefix);
    if (!place) sorter.addEmptied(snapshot.parts);
    const controlsOfPart = new Map<string, Element[]>();
    const probes = own.flatMap((field) => {
      const part = sorter.partOf(sorter.nameOf(field), prefix);
      append(controlsOfPart, part, field.control);
      const isPlainSelect = field.kind === 'select' && !field.control.querySelector('[disabled]');
      const type = isPlainSelect ? field.control.type : field.type;
      return field.declaresList
        ? []
        : { field, part, type, fingerprint: fingerprintFor(field, type) };
    });
    return { ...name, snapshot, probes, controlsOfPart };
  }

  /** Brings a cached snapshot up to date. It gives `undefined` if it must be built anew. */
  function update({ snapshot, probes, controlsOfPart, prefix }: Cached): Snapshot | undefined {
    let { parts, lists } = snapshot;
    let stale: Set<string> | undefined;
    for (const probe of probes) {
      const { field, type, fingerprint } = probe;
      if (fingerprintOf(field.control, type) === fingerprint) continue;
      // A custom element may send any names.
      if (field.custom) return;
      probe.fingerprint = fingerprintFor(field, type);
      (stale ??= new Set()).add(probe.part);
    }
    if (stale) {
      const controls = [...stale].flatMap((name) => controlsOfPart.get(name)!);
      for (const [name, part] of sorter.sort(readAll(walk(controls, reading)), prefix)) {
        if (isSameEntries(part.entries, parts.get(name)?.entries)) continue;
        if (parts === snapshot.parts) parts = new Map(parts);
        parts.set(name, part);
      }
    }
    snapshot.lists.forEach((before, name) => {
      const list = readList(before.element, before);
      if (list !== before) lists = new Map(lists).set(name, list);
    });
    return parts === snapshot.parts && lists === snapshot.lists ? snapshot : { parts, lists };
  }

  function refresh(element: Element, place?: Place): Snapshot {
    let cached = cache.get(element);
    let snapshot = cached && update(cached);
    if (snapshot && snapshot === cached!.snapshot) return snapshot;
    if (!snapshot) cache.set(element, (cached = build(element, place)));
    snapshot ??= cached!.snapshot;
    if (place) {
      const [{ key, step, prefix }, [handle]] = [cached!, place];
      const id = state.rows!.idOf(handle);
      const isDestroyed = state.rows!.isDestroyed(handle);
      const row: Row = { ...snapshot, key, step, prefix, handle, id, isDestroyed };
      snapshot = row;
    }
    return (cached!.snapshot = snapshot);
  }

  /** Reads controls by themselves. A `dirname` adds an entry that is no part of the form's state. */
  function readDirectly(): typeof readAll {
    const askBrowser = nativeReader();
    return (fields) => readFields(fields, reading, askBrowser).filter(({ control }) => control);
  }

  /** With a `formdata` listener, any entry may depend on any control, so the whole form is read. */
  function readThroughListeners(readings: Reading[]): Snapshot {
    const byControl = new Map<Element | undefined, Reading[]>();
    const controlNamed = new Map(
      readings.flatMap(({ name, control }) => (control ? [[name, control]] : [])),
    );
    for (const each of readings) {
      append(byControl, each.control ?? controlNamed.get(each.name), each);
    }
    readAll = (fields) => fields.flatMap(({ control }) => byControl.get(control) ?? []);
    reset();
    const { parts, lists } = refresh(form);
    reset();
    return { parts: new Map([...parts, ...sorter.sort(byControl.get(undefined) ?? [])]), lists };
  }

  function read(): Snapshot {
    state.flush();
    const now = outsideOf(form).flatMap((each) => [
      each,
      each.getAttribute('name'),
      each.getAttribute('type'),
    ]);
    if (!isCacheable || !isSameState(now, outside)) reset();
    outside = now;
    readAll = readDirectly();
    const heard = applyListeners(form, () => readAll(walk(form, reading)));
    if (heard) return readThroughListeners(heard);
    const hadForeign = hasForeign;
    const snapshot = refresh(form);
    if (hasForeign === hadForeign) return snapshot;
    reset();
    return refresh(form);
  }

  /** The nearest row that is read by itself. One that has no owner is read with what is around it. */
  function readRowAround(element: Element | null): Element | null {
    const row = element && invoke(element, 'closest', ANY_ROW);
    const isOwned = row && (knownLists.has(row.closest('[data-rows]') ?? row) || cache.has(row));
    return !row || isOwned ? row : readRowAround(row.parentElement);
  }

  function onMarkup(records: MutationRecord[]): void {
    for (const { target, attributeName, addedNodes, removedNodes } of records) {
      const element = target as Element;
      if (
        /value|disabled|autocomplete/.test(attributeName ?? '') &&
        !/^OPT/.test(target.nodeName)
      ) {
        continue;
      }
      const list = !attributeName && invoke(element, 'closest', `${ANY_ROW},[data-rows]`);
      const isOfRows = [...addedNodes, ...removedNodes].every(
        (node) => node.nodeType !== 1 || (node as Element).matches('[data-row]'),
      );
      if (hasForeign) return reset();
      if (list && knownLists.has(list) && isOfRows) continue;
      const row = readRowAround(element);
      cache.delete(row ?? form);
      // A row that the page renders may have its key in the names of its inner rows alone.
      if (attributeName && row?.matches('[data-row-key]')) {
        for (let outer: Element | null = row; outer; outer = readRowAround(outer.parentElement)) {
          cache.delete(outer);
        }
      }
    }
  }

  watchForm(form, signal, {
    onMarkup,
    onRowsStart: () => reset,
    // A component may send more than its `value` shows.
    onEdit: (target) =>
      target.localName.includes('-') && cache.delete(rowOfControl.get(target) ?? form),
  });
  return {
    read,
    readRow(row, list) {
      readAll = readDirectly();
      return refreshRow(row, list);
    },
  };
}
