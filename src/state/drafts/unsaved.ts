// All that belongs in a form's draft: what the user has changed, and what an earlier draft has for
// controls that are not there.
import { listen, stopAll, watchForm, type NameFilter, type Watcher } from '../../form/surface.ts';
import type { Baseline } from '../baseline/baseline.ts';
import type { StoredDraft, Submitted } from './store.ts';
import type { Stored, StoredParts } from './ids.ts';
import { hasName, type Part, type Snapshot } from '../snapshots/snapshot.ts';
import { storableOf, type Storable } from './storable.ts';
import type { Waiting } from '../writing/waiting.ts';

export interface Unsaved {
  storable: Storable;
  /** Whether the user has done anything since the baseline, or a draft has been opened. */
  readonly hasBegun: boolean;
  begin: () => void;
  /** What could not be restored yet. */
  waiting: Set<Waiting>;
  /** Keeps some parts though they are not written, and those that are `shown` though they are not changed. */
  hold: (parts: StoredParts, shown?: string[]) => void;
  isHolding: () => boolean;
  /** The parts that were held are in the form now. */
  release: (parts: StoredParts) => void;
  /** Drops all that is not in the form. */
  forget: () => void;
  /** Starts anew, from a baseline that has just moved. */
  restart: (hasBegun: boolean) => void;
  /** Takes the parts that the page has put into the form for the baseline's. */
  adoptNew: (now?: Snapshot) => void;
  find: () => Pick<StoredDraft, 'parts' | 'submitted'>;
  stop: () => void;
}

/** A snapshot as it will be once the entries that wait in its rows are written. */
function withWaiting<Scope extends Snapshot>(
  scope: Scope,
  waiting: Waiting[],
  row?: Element,
): Scope {
  const parts = new Map(scope.parts);
  for (const { content, row: [element] = [] } of waiting) {
    if (element === row) {
      parts.set(content.entries[0]![0], { ...content, fields: [], isList: true });
    }
  }
  const lists = [...scope.lists].map(
    ([name, { element, rows }]) =>
      [
        name,
        { element, rows: rows.map((each) => withWaiting(each, waiting, each.element)) },
      ] as const,
  );
  return { ...scope, parts, lists: new Map(lists) };
}

/**
 * With `loading`, a record may still be loaded by a script: until the user's first move, the baseline
 * follows the form.
 */
export function unsavedOf(
  baseline: Baseline,
  start: 'loading' | 'loaded',
  isWanted?: NameFilter,
): Unsaved {
  const { form } = baseline.state;
  const storable = storableOf(baseline, isWanted);
  const waiting = new Set<Waiting>();
  let hasBegun = false;
  let firstNames: string[] = [];
  let held: StoredParts = new Map();
  let shown = new Set<string>();
  /** What the last look found. A step of a wizard may be out of the page by the next. */
  let found: StoredParts = new Map();
  let sent: (Omit<Submitted, 'parts'> & { snapshot: Snapshot }) | undefined;

  /** The submit before that, whose connection may have dropped after the server saved it. */
  let earlier: typeof sent;

  function begin(target?: Element): void {
    if (hasBegun) return;
    hasBegun = true;
    if (start === 'loading') {
      const [before, now] = [baseline.snapshot, baseline.read()];
      const isEdited = ({ fields }: Part): boolean =>
        fields.some(({ control }) => control === target);
      const [parts, lists] = [new Map([...before.parts, ...now.parts]), new Map(now.lists)];
      for (const [name, part] of now.parts) {
        if (!isEdited(part)) continue;
        if (before.parts.has(name)) parts.set(name, before.parts.get(name)!);
        else parts.delete(name);
      }
      for (const [name, list] of before.lists) {
        if (list.element.contains(target ?? null)) lists.set(name, list);
      }
      baseline.snapshot = { parts, lists };
    }
    firstNames = [...baseline.snapshot.parts.keys()];
  }

  function adoptNew(now = baseline.read()): void {
    baseline.adoptNew(now, (name, part) => found.has(name) || (!!part && storable.isTouched(part)));
  }

  function findParts(now: Snapshot): StoredParts {
    const items = [...waiting];
    const inRows = items.filter(({ row }) => row);
    const next = storable.between(
      baseline.snapshot,
      inRows.length ? withWaiting(now, inRows) : now,
    );
    const keep = (parts: StoredParts, name: string, stored: Stored): void => {
      const kept = storable.withoutSecrets(stored, now.parts.get(name));
      if (kept.entries.length || kept.rows) parts.set(name, kept);
    };
    for (const name of shown) if (hasName(now, name)) keep(next, name, storable.whole(now, name));
    for (const [name, stored] of held) {
      if (next.has(name)) held.delete(name);
      else keep(next, name, stored);
    }
    for (const { name, content, row } of items) if (!row) keep(next, name, content);
    const all = new Map(next);
    for (const [name, stored] of found) {
      if (!hasName(now, name) && !all.has(name)) keep(all, name, stored);
    }
    found = all;
    const isAsAtFirst = !next.size && firstNames.every((name) => now.parts.has(name));
    return isAsAtFirst ? next : all;
  }

  function noteSubmit(byBrowser?: boolean): void {
    begin();
    const snapshot = baseline.read();
    const names = [...storable.between(baseline.snapshot, snapshot).keys()];
    const digest = storable.digest(snapshot, names);
    // With nothing to tell a page that has it from one that does not, the draft is right for both.
    const isTelling = digest !== storable.digest(baseline.snapshot, names);
    if (isTelling) sent = { snapshot, names, digest, byBrowser };
  }

  function forget(): void {
    held = new Map();
    found = new Map();
    shown = new Set();
    waiting.clear();
  }

  const watcher: Watcher = {
    onEdit: (target) => begin(target),
    onAction: ({ type }) => type.startsWith('focus') || begin(),
    onSave({ phase, sender, outcome }) {
      if (phase === 'sending') {
        earlier = sent;
        noteSubmit(sender === 'library' || undefined);
      } else if (outcome === 'refused') sent = earlier;
    },
  };

  return {
    storable,
    get hasBegun() {
      return hasBegun;
    },
    begin: () => begin(),
    waiting,
    hold(parts, names = []) {
      [held, shown] = [new Map(parts), new Set([...shown, ...names])];
    },
    isHolding: () => held.size > 0,
    release(parts) {
      held = new Map();
      found = new Map([...found, ...parts]);
    },
    forget,
    restart(isEdited) {
      forget();
      [hasBegun, sent, earlier] = [isEdited, undefined, undefined];
      firstNames = [...baseline.snapshot.parts.keys()];
    },
    adoptNew,
    find() {
      const now = baseline.read();
      adoptNew(now);
      const parts = findParts(now);
      if (!sent) return { parts };
      const { snapshot, ...submitted } = sent;
      const since = storable.sinceSent(snapshot, now);
      for (const [name, stored] of parts) {
        if (!sent.names.includes(name) && !since.has(name)) since.set(name, stored);
      }
      return { parts, submitted: { ...submitted, parts: since } };
    },
    stop: stopAll([
      watchForm(form, watcher)[1],
      listen(
        form,
        ['submit'],
        ({ target }) => target === form && !baseline.state.save && noteSubmit(true),
      ),
      storable.stop,
    ]),
  };
}
