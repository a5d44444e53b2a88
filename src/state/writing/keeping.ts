// What the writing code asks of whoever keeps a form's draft.
import type { Secrets } from '../secrets/secrets.ts';
import type { Content, Contents, Digested, KeptDigests } from '../snapshots/contents.ts';
import type { Edits, StoredDraft } from '../snapshots/draft.ts';
import type { Part, Pick, Snapshot } from '../snapshots/snapshot.ts';
import type { Source } from './revert.ts';
import type { Waiting } from './waiting.ts';

export interface Keeping {
  readonly state: { readonly offer: StoredDraft[] };
  readonly baseline: Source & {
    readonly snapshot: Snapshot;
    correct: (saved: Snapshot, names: string[]) => void;
    adoptNew: (now: Snapshot) => void;
  };
  readonly storable: {
    secrets: Secrets;
    digest: (snapshot: Snapshot, names: string[]) => number;
    digestOf: (item: Digested | undefined) => number | undefined;
    entriesOf: Pick;
    withoutSecrets: (stored: Content, part?: Part) => Content;
  };
  readonly unsaved: {
    waiting: Set<Waiting>;
    digests: KeptDigests;
    find: () => Edits;
    noteRestored: (parts: Contents) => void;
  };
}

/** What holds a value that is not settled: a draft that is offered, a wait, or the baseline that it was written over. */
export type Holder = StoredDraft | Waiting | Digested;

/** What a choice is about: the fields or lists of some names, or those that pass a test. */
export type Which = string | readonly string[] | ((holder: Holder, name: string) => boolean);
