// Finding a form again in the page that answers it.
import { actionOf, descendants, invoke } from '../form/surface.ts';

/** What tells a form in another page. It is plain data, and has none of its values. */
export interface Likeness {
  id: string;
  /** Its attribute, and the path that this stands for. */
  action: string;
  path: string;
  /** The names that a visitor fills in, less the keys of rows. */
  names: string[];
  hasPassword: boolean;
}

export const attributeOf = (element: Element, name: string): string =>
  invoke(element, 'getAttribute', name) ?? '';

/** A name less the keys of its rows. */
export const withoutKeys = (name: string): string => name.replace(/([[.-])\d+(?=[\].-])/g, '$1');

/** The controls that a visitor fills in. */
export const fieldsIn = (form: Element): HTMLInputElement[] =>
  descendants(
    form,
    ':is(input,select,textarea)[name]:not([type=hidden],[type=submit])',
  ) as HTMLInputElement[];

const namesIn = (form: Element): string[] => [
  ...new Set(fieldsIn(form).map(({ name }) => withoutKeys(name))),
];

export const likenessOf = (form: HTMLFormElement): Likeness => ({
  id: attributeOf(form, 'id'),
  action: attributeOf(form, 'action'),
  path: actionOf(form).pathname,
  names: namesIn(form),
  hasPassword: !!invoke(form, 'querySelector', '[type=password]'),
});

/** The forms of the page from `url` that are most like one: by its id, or else by its fields and where it is sent. */
export function formsLike(ours: Likeness, page: Document, url: string): Element[] {
  const names = new Set(ours.names);
  function rankOf(other: Element): number {
    const own = namesIn(other);
    const shared = own.filter((name) => names.has(name)).length;
    const [id, action] = [attributeOf(other, 'id'), attributeOf(other, 'action')];
    const goesToSame = action ? action === ours.action : url.split('?')[0]!.endsWith(ours.path);
    const hasSameFields = shared > 0 && shared === own.length && shared === names.size;
    const hasLikeFields = shared >= own.length / 2 && (shared > 0 || !names.size);
    return id && ours.id
      ? +(id === ours.id) * 4 || +(goesToSame && hasSameFields)
      : +(goesToSame && hasLikeFields) * 2 + +hasSameFields;
  }
  const forms = descendants(page, 'form');
  const ranks = forms.map(rankOf);
  const best = ranks.reduce((a, b) => Math.max(a, b), 1);
  return forms.filter((_, at) => ranks[at] === best);
}
