// All that belongs in a form's draft: what the user has changed, and what is for controls that are not there.
import type { Baseline } from '../baseline/baseline.ts';
import type { Content, Contents, KeptDigests } from '../snapshots/contents.ts';
import type { Edits, Submitted } from '../snapshots/draft.ts';
import { formsetsIn, rowsFor } from '../snapshots/formsets.ts';
import { hasName, type Snapshot } from '../snapshots/snapshot.ts';
import { loadedWriter } from '../writing/load-writer.ts';
import type { Waiting } from '../writing/waiting.ts';
import type { Storable } from './storable.ts';

export interface Unsaved {
  /** What could not be restored yet. */
  waiting: Set<Waiting>;
  /**
   * The digests that a restored draft had where the baseline has another: it has been written over a
   * conflict, or the baseline is not known. They are stored again, so the next visit sees the same.
   */
  digests: KeptDigests;
  find: () => Edits;
  /** What would be left if the last submit were saved, unless that is known already. */
  afterSave: () => Contents | undefined;
  noteSubmit: (byBrowser?: boolean) => void;
  noteRefusal: () => void;
  /** These parts are in the form now. */
  noteRestored: (parts: Contents) => void;
  /** Drops all that is not in the form. */
  forget: () => void;
  /** Starts anew, from a baseline that has just moved. */
  restart: () => void;
}

interface Submit extends Omit<Submitted, 'parts'> {
  snapshot: Snapshot;
}

export function unsavedOf(baseline: Baseline, storable: Storable): Unsaved {
  const waiting = new Set<Waiting>();
  const digests: KeptDigests = new Map();
  /** The parts of the form at the start. */
  let firstNames: string[] = [];
  /** What the last look found. A step of a wizard may be out of the page by the next. */
  let found: Contents = new Map();
  let last: Submit | undefined;
  /** The last submit that a page can tell by its values, and the one before, which a refusal leaves open. */
  let [telling, earlier]: (Submit | undefined)[] = [];

  /** A formset numbers its rows anew when one goes, so a name past its count is not coming back. */
  const isRemovedRow = (name: string): boolean =>
    formsetsIn(baseline.state.form).some((formset) => rowsFor(formset, name) > formset.total);

  function findParts(now: Snapshot): Contents {
    baseline.adoptNew(now);
    const items = [...waiting];
    const next = storable.between(
      baseline.snapshot,
      items.length ? loadedWriter()!.withWaiting(now, items) : now,
      digests,
    );
    const keep = (parts: Contents, name: string, content: Content): void => {
      const kept = storable.withoutSecrets(content, now.parts.get(name));
      if (kept.entries.length || kept.rows) parts.set(name, kept);
    };
    for (const { name, content, row } of items) {
      const list = row && next.get(name);
      if (!row) keep(next, name, content);
      else if (list && content.options) list.options = { ...content.options, ...list.options };
    }
    const all = new Map(next);
    for (const [name, content] of found) {
      if (!hasName(now, name) && !all.has(name) && !isRemovedRow(name)) keep(all, name, content);
    }
    found = all;
    const isAsAtFirst = !next.size && firstNames.every((name) => now.parts.has(name));
    return isAsAtFirst ? next : all;
  }

  function find(submit = telling): Edits {
    const now = baseline.read();
    const parts = findParts(now);
    if (!submit) return { parts };
    const { snapshot, ...submitted } = submit;
    const since = storable.sinceSent(snapshot, now);
    for (const [name, content] of parts) {
      if (!submit.names.includes(name) && !since.has(name)) since.set(name, content);
    }
    return { parts, submitted: { ...submitted, parts: since } };
  }

  function forget(): void {
    found = new Map();
    waiting.clear();
    digests.clear();
  }

  return {
    waiting,
    digests,
    find: () => find(),
    afterSave: () => last && find(last).submitted!.parts,
    noteSubmit(byBrowser) {
      const snapshot = baseline.read();
      const names = [...storable.between(baseline.snapshot, snapshot).keys()];
      const digest = storable.digest(snapshot, names);
      [last, earlier] = [{ snapshot, names, digest, byBrowser }, telling];
      // With nothing to tell a page that has it from one that does not, the draft is right for both.
      if (digest !== storable.digest(baseline.snapshot, names)) telling = last;
    },
    noteRefusal: () => void (telling = earlier),
    noteRestored: (parts) => void (found = new Map([...found, ...parts])),
    forget,
    restart() {
      forget();
      last = telling = earlier = undefined;
      firstNames = [...baseline.snapshot.parts.keys()];
    },
  };
}
