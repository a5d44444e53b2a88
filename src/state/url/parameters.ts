// How a form's parts are spelled in a query string.
import { append } from '../../data/append.ts';
import { decodeEntries, fromWireText } from '../../data/url-decoding.ts';
import { encodeEntries } from '../../data/url-encoding.ts';
import type { Content } from '../snapshots/contents.ts';
import type { Part } from '../snapshots/snapshot.ts';
import type { UrlReader } from './url-reader.ts';

/**
 * `name=` says that nothing is chosen. A bare `name` says so where a blank could be taken for a
 * value: in a list, and where a blank is a choice. It also stands for a list with no rows.
 */
export function parametersOf({ entries, fields, isList }: Part): string[] {
  const offersBlank = (name: string): boolean =>
    fields.some(
      ({ control, name: own }) =>
        own === name && (control.matches('[value=""]') || control.querySelector('[value=""]')),
    );
  return entries.map(([name, value]) => {
    const parameter = encodeEntries([[name, typeof value === 'string' ? value : '']]);
    const isBare = typeof value !== 'string' && (isList || offersBlank(name));
    return isBare ? parameter.slice(0, -1) : parameter;
  });
}

export const parametersIn = (search: string): string[] =>
  search.slice(1).split('&').filter(Boolean);

export function entryIn(parameter: string): Content['entries'][number] {
  const [name, value] = decodeEntries(parameter)[0]!;
  return [fromWireText(name), parameter.includes('=') ? fromWireText(value) : []];
}

/** What a query says of each part. */
export function partsIn(search: string, { partOf }: UrlReader): Map<string, Content> {
  const parts = new Map<string, Content['entries']>();
  for (const entry of parametersIn(search).map(entryIn)) append(parts, partOf(entry[0]), entry);
  return new Map([...parts].map(([name, entries]) => [name, { entries }]));
}
