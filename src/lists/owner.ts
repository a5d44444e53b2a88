// The lists that a page renders, as the rest of formwire sees them. It sets their keys, and touches no node.
import {
  checkRowCount,
  emptyListsOf,
  idInputIn,
  onAbort,
  setOwner,
  tell,
  watchForm,
  type FormState,
  type RowHandle,
  type RowOwner,
  type Save,
} from '../form/surface.ts';
import type { SessionSettings } from '../state/session/settings.ts';
import { followRendering, type Follower } from './follow.ts';
import type { KeyedList, KeyedLists, KeyedRow } from './keyed.ts';
import { KEYED_ROW, renderingOf, type Rendering } from './rendering.ts';

/** An editor's handles are elements. */
const isKeyed = (row: RowHandle): row is KeyedRow => !('nodeType' in row);

/** It passes on to the form's `editRows` whatever is not its own. */
function rowOwner(
  state: FormState,
  lists: KeyedLists,
  rendering: Rendering,
  { settled }: Follower,
  idInputOf: (row: KeyedRow) => HTMLInputElement | undefined,
): RowOwner {
  const { listOf, of } = rendering;
  const editor = (): RowOwner => state.editor!;

  function setRows(list: KeyedList, rows: RowHandle[]): Promise<void> {
    list.setRows(rows as KeyedRow[]);
    return settled(list);
  }

  function rowAround(element: Element): RowHandle | undefined {
    if (listOf(element)) return listOf(element)!.outer;
    const inEditor = state.editor?.rowAround(element);
    let row = element.closest(KEYED_ROW);
    // Some tables have such an attribute of their own.
    while (row && !rendering.rowOf(row)) row = row.parentElement?.closest(KEYED_ROW) ?? null;
    return inEditor ?? (row ? rendering.rowOf(row) : undefined);
  }

  return {
    manages: (list) => !!listOf(list) || !!state.editor?.manages(list),
    named(name) {
      state.flush();
      const list = lists.find(name);
      return list ? of(list).fieldset : state.editor?.named(name);
    },
    detachedListsOf(element) {
      const scope = element === state.form ? lists : rendering.rowOf(element);
      return scope ? rendering.listsOf(scope).map((list) => of(list).fieldset) : [];
    },
    nameOf: (list) => (listOf(list) ? list.getAttribute('name')! : editor().nameOf(list)),
    rowsOf: (list) => (listOf(list) ? of(listOf(list)!).rows : editor().rowsOf(list)),
    rowAround,
    // A row that has never been rendered holds nothing.
    elementOf: (row) =>
      isKeyed(row) ? (rendering.elementOf(row) ?? of(row.list).fieldset) : editor().elementOf(row),
    rowNameOf: (row, list) =>
      isKeyed(row) ? rendering.rowNameOf(row) : editor().rowNameOf(row, list),
    rename: (list, name, key) =>
      listOf(list)
        ? rendering.namesIn(listOf(list)!).nameWith(name, key)
        : editor().rename(list, name, key),
    idOf: (row) => (isKeyed(row) ? idInputOf(row)?.value || undefined : editor().idOf(row)),
    isDestroyed: (row) => !isKeyed(row) && editor().isDestroyed(row),
    revive: (row) => void (isKeyed(row) || editor().revive(row)),
    newRow: (list) => listOf(list)?.newRow() ?? editor().newRow(list),
    setRows: (list, rows, keys) =>
      listOf(list) ? setRows(listOf(list)!, rows) : editor().setRows(list, rows, keys),
    resize(name, count) {
      const list = lists.find(name);
      if (!list) return state.editor?.resize(name, count);
      checkRowCount(name, count);
      return setRows(
        list,
        Array.from({ length: count }, (_, at) => list.rows[at] ?? list.newRow()),
      );
    },
  };
}

/** What the lists ask of the form's session. */
export interface ListHost {
  /** Gets the name of a list that the page asks for later. */
  onOpen: (name: string) => void;
  isWriting: () => boolean;
}

/** Makes some keyed lists those of a form. */
export function ownLists(
  form: HTMLFormElement,
  lists: KeyedLists,
  { state: settings, report }: SessionSettings,
  signal: AbortSignal,
  { onOpen, isWriting }: ListHost,
): void {
  const { parseName } = settings.reading;
  const state = watchForm(form, signal, { onSave });
  const rendering = renderingOf(form, lists, parseName, report);
  const follower = followRendering(state, rendering, settings, report, isWriting, signal);
  const rowsOf = (list: KeyedList): KeyedRow[] => rendering.of(list).rows;
  /** Each row that has been in its list, and the save that was under way when it first was. */
  const cameDuring = new WeakMap<KeyedRow, Save | undefined>();

  function idInputOf(row: KeyedRow): HTMLInputElement | undefined {
    const element = rendering.elementOf(row);
    return element && idInputIn(element, KEYED_ROW, parseName);
  }

  /** A row that comes back while a save deletes it is a new one. */
  function forgetIds(row: KeyedRow): void {
    const input = idInputOf(row);
    if (input) input.value = '';
    for (const list of row.lists.values()) list.rows.forEach(forgetIds);
  }

  function onSave(save: Save): void {
    const all = rendering.all();
    for (const list of save.phase === 'sending' ? all : []) {
      save.noteRows(rendering.of(list).fieldset, rowsOf(list));
    }
    if (save.phase !== 'answered' || save.outcome !== 'saved') return;
    for (const list of all) {
      const sent = new Set(save.rows.get(rendering.of(list).fieldset) ?? rowsOf(list));
      for (const row of rowsOf(list)) {
        if (!sent.has(row) && cameDuring.get(row) !== save) forgetIds(row);
      }
    }
  }

  lists.watcher = {
    // A page may ask for a list as it renders, when nothing else may happen.
    onOpen({ outer, steps }) {
      if (outer && !rendering.elementOf(outer)) return;
      queueMicrotask(() => {
        if (signal.aborted) return;
        tell(state, (watcher) => watcher.onRowsStart?.()());
        if (!outer) onOpen(lists.nameIn('', steps));
      });
    },
    onChange(list, rows) {
      state.flush();
      for (const row of rows) if (!cameDuring.has(row)) cameDuring.set(row, state.save);
      follower.expect(list);
    },
    edit: (list, change) =>
      follower.whenFree(() => {
        state.noteEdit(rendering.of(list).fieldset, state.setUps ? 'page' : 'user');
        change();
      }),
  };
  emptyListsOf.set(form, () => {
    state.flush();
    return rendering
      .all()
      .flatMap((list) => (rowsOf(list).length ? [] : rendering.of(list).fieldset));
  });
  setOwner(state, 'renderer', rowOwner(state, lists, rendering, follower, idInputOf));
  onAbort(signal, () => (emptyListsOf.delete(form), (lists.watcher = undefined)));
}
