// Which of a form's changes go into a draft: the user's own, and no secret.
import {
  standInOf,
  stopAll,
  watchForm,
  windowOf,
  type Field,
  type NameFilter,
  type Watcher,
} from '../../form/surface.ts';
import type { Baseline } from '../baseline/baseline.ts';
import { sameTexts } from '../snapshots/compare.ts';
import { contentsBetween, type ContentRules } from '../snapshots/contents.ts';
import { fieldsNamed } from '../snapshots/parts.ts';
import { idsIn, type Stored, type StoredParts } from './ids.ts';
import { contentsByName } from '../secrets/secret-words.ts';
import { secretsOf, type Secrets } from '../secrets/secrets.ts';
import {
  entriesNamed,
  isWritable,
  type Entry,
  type Part,
  type Row,
  type Snapshot,
} from '../snapshots/snapshot.ts';

export interface Storable {
  secrets: Secrets;
  /** Whether a part has had an event, or a change of its markup that an event led to. */
  isTouched: (part: Part) => boolean;
  /** The parts that differ between two snapshots, as a draft has them. */
  between: (from: Snapshot, to: Snapshot) => StoredParts;
  /** All of a part, be it changed or not. */
  whole: (snapshot: Snapshot, name: string) => Stored;
  /** What is left of a draft if a save of `sent` succeeds. */
  sinceSent: (sent: Snapshot, now: Snapshot) => StoredParts;
  /** A stored part that is not written, less what looks like a secret. The form may have its `part`. */
  withoutSecrets: (stored: Stored, part?: Part) => Stored;
  /** The entries of a part that the user sees and can edit. */
  seenIn: (part: Part) => Entry[];
  /** A number for what the user sees in some parts, whatever its spelling. */
  digest: (snapshot: Snapshot, names: string[]) => number;
  stop: () => void;
}

const USER_EVENT = /click|key|input|change|pointer|mouse|touch|drop/;

const withoutDestroyed = (rows: Row[]): Row[] => rows.filter((row) => !row.isDestroyed);
/** The others then have the positions that they will have on the server. */
const destroyedLast = (rows: Row[]): Row[] =>
  [...rows].sort((a, b) => +a.isDestroyed - +b.isDestroyed);

function reordered<Scope extends Snapshot>(scope: Scope, order: (rows: Row[]) => Row[]): Scope {
  const lists = [...scope.lists].map(
    ([name, { element, rows }]) =>
      [name, { element, rows: order(rows).map((row) => reordered(row, order)) }] as const,
  );
  return { ...scope, lists: new Map(lists) };
}

/** `isWanted` tells the names that a draft is for, where those are not all of the form's. */
export function storableOf({ state, settings }: Baseline, isWanted?: NameFilter): Storable {
  const { form } = state;
  const secrets = secretsOf(form, 'draft');
  const touched = new WeakSet<EventTarget>();
  /** The read-only controls that a picker fills, as against those that the page computes. */
  const picked = new WeakSet<EventTarget>();
  /** The names of the controls that have been found secret. */
  const secretNames = new Set<string>();
  let lastEdit: Event | undefined;

  const watcher: Watcher = {
    onEdit(target, _, event) {
      touched.add(target);
      // An event that is fired while another control's is on its way follows from that.
      if (lastEdit?.eventPhase && lastEdit.target !== target) return;
      lastEdit = event;
      picked.add(target);
    },
    onAction: ({ type, target }) => type === 'pointerdown' && picked.add(target!),
    // A widget sets its hidden input as it handles the user's event. A token is renewed at other times.
    onMarkup(records) {
      if (!USER_EVENT.test(windowOf(form).event?.type ?? '')) return;
      for (const { target, addedNodes } of records) {
        for (const node of [target, ...addedNodes]) touched.add(node);
      }
    },
  };

  const isTouched = ({ fields }: Part): boolean =>
    fields.some(({ control }) => touched.has(control));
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
    if (place === 'form' && !isList && !isTouched(part) && fields.every(isUnseen)) return [];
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

  function between(from: Snapshot, to: Snapshot, newRows?: ContentRules['newRows']): StoredParts {
    const idsOf = idsIn(from, settings.reading.parseName);
    const parts: StoredParts = new Map();
    contentsBetween(from, to, { same: sameTexts(state), pick, newRows }).forEach(
      (content, name) => {
        const list = to.lists.get(name);
        if (list && (secrets.isDeclared(list.element, name) || isWanted?.(name) === false)) return;
        const planned = Object.values(content.rows ?? {}).flat();
        const hasMoved = Object.values(content.rows ?? {}).some((rows) =>
          rows.some(({ from }, at) => from !== at),
        );
        const hasLost = Object.values(content.removed ?? {}).some((rows) => rows.length);
        for (const row of planned) row.element = undefined;
        if (content.entries.length || hasMoved || hasLost) {
          parts.set(name, { ...content, ids: idsOf(name) });
        }
      },
    );
    return parts;
  }

  function seenIn(part: Part): Entry[] {
    const isPages = (field: Field): boolean =>
      isUnseen(field) || field.control.hasAttribute('readonly');
    return pick(part, 'row').filter(([name]) => !fieldsNamed(part, name).every(isPages));
  }

  return {
    secrets,
    isTouched,
    between,
    seenIn,
    whole: (snapshot, name) => ({
      entries: entriesNamed(snapshot, name, (part) => pick(part, 'row')),
      ids: idsIn(snapshot, settings.reading.parseName)(name),
    }),
    // A row that the save does not have is new to the server, whatever id it has.
    sinceSent: (sent, now) => between(reordered(sent, destroyedLast), now, 'without ids'),
    withoutSecrets(stored, part) {
      const entries = stored.entries.filter(([name, value]) => {
        const [field] = part ? fieldsNamed(part, name) : [];
        const isSecret = field
          ? secrets.isLikely(field)
          : secretNames.has(name) || /card|credential/.test(contentsByName(undefined, name)!);
        return !isSecret && !secrets.isCard(value, field);
      });
      return { ...stored, entries };
    },
    digest(snapshot, names) {
      const saved = reordered(snapshot, withoutDestroyed);
      const values = names
        .flatMap((name) => entriesNamed(saved, name, seenIn))
        .map(([, value]) => value);
      const texts = values.flatMap((value) =>
        typeof value === 'string' ? `${+value || value}` : [],
      );
      let digest = 0;
      for (const letter of texts.join('\0').toLowerCase().replace(/\s/g, '')) {
        digest = (Math.imul(digest, 31) + letter.codePointAt(0)!) | 0;
      }
      return digest;
    },
    stop: stopAll([watchForm(form, watcher)[1], secrets.stop]),
  };
}
