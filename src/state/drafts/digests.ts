// Numbers that tell whether a form still holds what it held. They are stored, so they never change.
import { descendants, invoke } from '../../form/surface.ts';
import type { Secrets } from '../secrets/secrets.ts';
import { textsIn, type Digested } from '../snapshots/contents.ts';
import {
  entriesIn,
  entriesNamed,
  entriesOfList,
  withRows,
  type Pick,
  type Snapshot,
} from '../snapshots/snapshot.ts';

function hash(text: string, factor: number): number {
  let sum = 0;
  for (const letter of text) sum = (Math.imul(sum, factor) + letter.codePointAt(0)!) | 0;
  return sum;
}

/** A hidden input that names a record, such as `order_id`, and is in no row. */
const RECORD_ID = /^\D*((^|[_[.-])(id|ID|pk)|[a-z]Id)\]?$/;

/** Of where a form is sent, and of its hidden ids. One place in a page may have the forms of many records. */
export function subjectOf(form: HTMLFormElement): number {
  const addresses = invoke(form, 'getAttributeNames')
    .filter((name) => /^(action|(data-)?hx-(post|put|patch))$/.test(name))
    .map((name) => invoke(form, 'getAttribute', name));
  const ids = (descendants(form, '[type=hidden][name]') as HTMLInputElement[])
    .filter((input) => RECORD_ID.test(input.name) && !input.closest('[data-rows]'))
    .map(({ value }) => value);
  return hash(JSON.stringify([addresses, ids]), 16777619);
}

/** Of what the user sees in some parts, however a server may spell it. */
export function looseDigest(snapshot: Snapshot, names: string[], seenIn: Pick): number {
  const saved = withRows(snapshot, (rows) => rows.filter((row) => !row.isDestroyed));
  const texts = textsIn(names.flatMap((name) => entriesNamed(saved, name, seenIn)));
  const plain = texts.map((text) => `${+text || text}`).join('\0');
  return hash(plain.toLowerCase().replace(/\s/g, ''), 31);
}

/**
 * Makes the function that gives the digest of a part, a row or a list. A short value can be found
 * from its digest, so no secret is in one. There is none for a part whose value is not known.
 */
export function digester(
  secrets: Secrets,
  seenIn: Pick,
  entriesOf: Pick,
): (item: Digested | undefined) => number | undefined {
  const known = new WeakMap<Digested, number | undefined>();

  function textsOf(item: Digested): string[] | undefined {
    if ('entries' in item && !item.entries.length) return;
    if ('entries' in item && !item.isList) {
      const [texts, [field]] = [textsIn(item.entries), item.fields];
      const isSecret =
        item.fields.some((each) => secrets.isLikely(each)) ||
        texts.some((text) => secrets.isCard(text, field));
      // Options may be listed in another order.
      return isSecret ? undefined : field?.kind === 'text' ? texts : texts.sort();
    }
    const picked = (pick: Pick): string[] =>
      textsIn(
        'entries' in item
          ? pick(item)
          : 'rows' in item
            ? entriesOfList(item, '', pick)
            : entriesIn(item, '', pick),
      );
    // A row's hidden inputs may be new in each rendering, so they count only by themselves.
    const seen = picked(seenIn);
    return seen.length ? seen : picked(entriesOf);
  }

  return (item) => {
    if (item && !known.has(item)) {
      const texts = textsOf(item);
      known.set(item, texts && hash(JSON.stringify(texts), 16777619));
    }
    return known.get(item!);
  };
}
