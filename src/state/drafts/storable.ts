// Which of a form's changes go into a draft: the user's own, and no secret.
import { standInOf, watchForm, type Field } from '../../form/surface.ts';
import { contentsByName } from '../secrets/secret-words.ts';
import { secretsOf, type Secrets } from '../secrets/secrets.ts';
import { sameTexts } from '../snapshots/compare.ts';
import {
  contentsBetween,
  withoutEntries,
  type Content,
  type ContentRules,
  type Contents,
  type Digested,
  type KeptDigests,
} from '../snapshots/contents.ts';
import { idsIn } from '../snapshots/ids.ts';
import { fieldsNamed } from '../snapshots/parts.ts';
import type { StateSettings } from '../snapshots/settings.ts';
import {
  destroyedLast,
  isWritable,
  withRows,
  type Entry,
  type Part,
  type Snapshot,
} from '../snapshots/snapshot.ts';
import { captioner } from './captions.ts';
import { digester, looseDigest } from './digests.ts';
import type { DraftSettings } from './settings.ts';

export interface Storable {
  secrets: Secrets;
  /** The parts that differ between two snapshots, as a draft has them. */
  between: (from: Snapshot, to: Snapshot, kept?: KeptDigests) => Contents;
  /** The entries of a part that a draft may have. */
  entriesOf: (part: Part) => Entry[];
  /** What is left of a draft if a save of `sent` succeeds. */
  sinceSent: (sent: Snapshot, now: Snapshot) => Contents;
  /** A stored part that is not written, less what looks like a secret. The form may have its `part`. */
  withoutSecrets: (stored: Content, part?: Part) => Content;
  /** The entries of a part that the user sees and can edit. */
  seenIn: (part: Part) => Entry[];
  /** A number for what the user sees in some parts, whatever its spelling. */
  digest: (snapshot: Snapshot, names: string[]) => number;
  /** A number for just what a part, a row or a list holds. */
  digestOf: (item: Digested | undefined) => number | undefined;
}

export function storableOf(
  form: HTMLFormElement,
  settings: StateSettings,
  signal: AbortSignal,
  { isWanted, notice }: Pick<DraftSettings, 'isWanted' | 'notice'> = {},
): Storable {
  const secrets = secretsOf(form, signal);
  /** The read-only controls that a picker fills, as against those that the page computes. */
  const picked = new WeakSet<EventTarget>();
  /** The names of the controls that have been found secret. */
  const secretNames = new Set<string>();
  let lastEdit: Event | undefined;

  const state = watchForm(form, signal, {
    onEdit(target, _, event) {
      // An event that is fired while another control's is on its way follows from that.
      if (lastEdit?.eventPhase && lastEdit.target !== target) return;
      lastEdit = event;
      picked.add(target);
    },
    onAction: ({ type, target }) => type === 'pointerdown' && picked.add(target!),
  });
  const start = state.edits.now();

  const isTouched = ({ control }: Field): boolean => state.edits.lastOf(control) > start;
  const hasWidget = ({ type, control }: Field): boolean =>
    !!standInOf(settings.standIns, type, control);
  const isUnseen = (field: Field): boolean => field.type === 'hidden' && !hasWidget(field);
  const isComputed = (field: Field): boolean =>
    field.kind === 'text' &&
    field.control.readOnly &&
    !picked.has(field.control) &&
    !hasWidget(field);

  const pick: ContentRules['pick'] = (part, place) => {
    const { entries, fields, isList } = part;
    if (!isWritable(part)) return [];
    if (place === 'form' && !isList && !fields.some(isTouched) && fields.every(isUnseen)) return [];
    return entries.flatMap(([name, value]): Entry[] => {
      const own = fieldsNamed(part, name);
      const isSecret = own.some(
        (field) => secrets.isLikely(field) || isWanted?.(field.name) === false,
      );
      if (isSecret) secretNames.add(name);
      if (isSecret || (own.length && place !== 'keyless row' && own.every(isComputed))) return [];
      if (!secrets.isCard(value, own[0])) return [[name, value]];
      // A blank keeps the others of its name in their places.
      return place === 'keyless row' || own.length > 1 ? [[name, '']] : [];
    });
  };

  function between(
    from: Snapshot,
    to: Snapshot,
    kept?: KeptDigests,
    newRows?: ContentRules['newRows'],
  ): Contents {
    const idsOf = idsIn(from, settings.reading.parseName);
    const parts: Contents = new Map();
    const changed: Part[] = [];
    contentsBetween(from, to, {
      same: sameTexts(state),
      pick: (part, place) => (changed.push(part), pick(part, place)),
      newRows,
      digestOf: (item) => (kept?.has(item) ? kept.get(item) : digestOf(item)),
    }).forEach((content, name) => {
      const list = to.lists.get(name);
      if (list && (secrets.isDeclared(list.element, name) || isWanted?.(name) === false)) return;
      const planned = Object.values(content.rows ?? {}).flat();
      const hasMoved = Object.values(content.rows ?? {}).some((rows) =>
        rows.some(({ from }, at) => from !== at),
      );
      const hasLost = Object.values(content.removed ?? {}).some((rows) => rows.length);
      for (const row of planned) row.handle = undefined;
      if (content.entries.length || hasMoved || hasLost) {
        parts.set(name, { ...content, ids: idsOf(name) });
      }
    });
    if (notice) addCaptions(parts, changed);
    return parts;
  }

  function seenIn(part: Part): Entry[] {
    const isPages = (field: Field): boolean =>
      isUnseen(field) || field.control.hasAttribute('readonly');
    return pick(part, 'row').filter(([name]) => !fieldsNamed(part, name).every(isPages));
  }

  const entriesOf = (part: Part): Entry[] => pick(part, 'row');
  const digestOf = digester(secrets, seenIn, entriesOf);
  const addCaptions = captioner();

  return {
    secrets,
    between,
    seenIn,
    entriesOf,
    digestOf,
    // A row that the save does not have is new to the server, whatever id it has.
    sinceSent: (sent, now) => between(withRows(sent, destroyedLast), now, undefined, 'without ids'),
    withoutSecrets: (stored, part) =>
      withoutEntries(stored, ([name, value]) => {
        const [field] = part ? fieldsNamed(part, name) : [];
        const isSecret = field
          ? secrets.isLikely(field)
          : secretNames.has(name) || /card|credential/.test(contentsByName(undefined, name)!);
        return isSecret || secrets.isCard(value, field);
      }),
    digest: (snapshot, names) => looseDigest(snapshot, names, seenIn),
  };
}
