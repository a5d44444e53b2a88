// What the notice says, as a list of blocks.
import { walk } from '../../form/surface.ts';
import { isUnanswered, type StoredDraft } from '../snapshots/draft.ts';
import type { Keeping, Which } from '../writing/keeping.ts';
import { unsettledIn } from '../writing/unsettled.ts';
import { describer } from './describe.ts';
import type { NoticeMessages, Say } from './messages.ts';

/** What the notice asks of a form's draft. */
export interface Subject {
  keeper: Keeping & {
    readonly state: { readonly savedAt?: number };
    readonly storageError: 'full' | 'blocked' | 'damaged' | undefined;
  };
  restoreDraft: (which?: Which) => Promise<unknown>;
  discardDraft: (which?: Which) => Promise<unknown>;
}

export interface Button {
  text: string;
  /** A block that is dismissed stays away for as long as it would say the same. */
  action: 'dismiss' | 'copy' | (() => Promise<unknown>);
}

export interface Value {
  caption?: string;
  text: string;
  /** It is one of the notice's words, such as "Empty", and no text of the user's. */
  isWord?: boolean;
  buttons: Button[];
}

export type Block =
  | { kind: 'news' | 'warning'; text: string; time?: number; buttons: Button[] }
  | { kind: 'field'; title: string; values: Value[]; controls: () => Element[] };

export function blocksOf(subject: Subject, say: Say): Block[] {
  const { keeper, restoreDraft, discardDraft } = subject;
  const { state, storageError, baseline } = keeper;
  const { conflicts, unrestored } = unsettledIn(keeper);
  const button = (key: keyof NoticeMessages, action: Button['action']): Button => ({
    text: say(key),
    action,
  });
  const dismiss = button('dismiss', 'dismiss');
  const blocks: Block[] = [];

  const offer = state.offer.filter(isUnanswered);
  if (offer.length) {
    const which: Which = (holder) => offer.includes(holder as StoredDraft);
    blocks.push({
      kind: 'news',
      text: say(offer.every(({ stale }) => stale) ? 'stale' : 'offered'),
      time: Math.max(...offer.map(({ savedAt }) => savedAt)),
      buttons: [
        button('restore', () => restoreDraft(which)),
        button('discard', () => discardDraft(which)),
      ],
    });
  }
  if (state.savedAt !== undefined) {
    const buttons = offer.length ? [dismiss] : [button('revert', () => discardDraft()), dismiss];
    blocks.push({ kind: 'news', text: say('restored'), time: state.savedAt, buttons });
  }
  if (storageError) blocks.push({ kind: 'warning', text: say(storageError), buttons: [dismiss] });
  if (!conflicts.length && !unrestored.length) return blocks;

  const { titleOf, textOf, controlsOf } = describer(
    walk(baseline.state.form, baseline.settings.reading),
    say,
  );
  const field = (name: string, title: string, values: Value[]): unknown =>
    blocks.push({ kind: 'field', title, values, controls: () => controlsOf(name) });

  if (conflicts.length) {
    const times = conflicts.map(({ holder }) =>
      'savedAt' in holder ? holder.savedAt : (state.savedAt ?? Date.now()),
    );
    blocks.push({ kind: 'warning', text: say('conflicts'), time: Math.max(...times), buttons: [] });
  }
  for (const { claim, content, holder } of conflicts) {
    const { name } = claim;
    function side(key: 'draft' | 'page', choice: Button): Value {
      const text = claim[key] && textOf(name, claim[key], content);
      const word = say(text === null ? 'removed' : 'empty');
      return { caption: say(key), text: text || word, isWord: !text, buttons: [choice] };
    }
    const which: Which = (each) => each === holder;
    field(name, titleOf(name, content), [
      side(
        'draft',
        button('useDraft', () => restoreDraft(which)),
      ),
      side(
        'page',
        button('usePage', () => discardDraft(which)),
      ),
    ]);
  }

  if (unrestored.length) blocks.push({ kind: 'warning', text: say('unrestored'), buttons: [] });
  for (const { name, entries, content, holder } of unrestored) {
    const which: Which = (each, other) => each === holder && other === name;
    const buttons = [button('copy', 'copy'), button('discard', () => discardDraft(which))];
    field(name, titleOf(name, content), [{ text: textOf(name, entries, content), buttons }]);
  }
  return blocks;
}
