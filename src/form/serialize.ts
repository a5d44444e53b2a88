import { buildObject } from '../data/build-object.ts';
import { encodeEntries, encodeName, toWireText } from '../data/url-encoding.ts';
import { isBlank, isEmptyFile, type Entry } from '../data/values.ts';
import { isForm, windowOf } from './dom.ts';
import { joinsRow } from './groups/joins-row.ts';
import { entriesOf, fillFormData } from './read/entries.ts';
import { applyListeners } from './read/formdata-event.ts';
import { valueOfGroup } from './read/group-value.ts';
import { onceEach } from './read/once-each.ts';
import { readFields } from './read/read-fields.ts';
import { remembering } from './remember.ts';
import { takingPart } from './settings/name-filter.ts';
import {
  readSettings,
  type Formats,
  type ReadSettings,
  type SerializeOptions,
} from './settings/reading.ts';
import type { Root } from './walk/find-controls.ts';
import { walk } from './walk/walk.ts';

/** Builds a result of your own: it is folded over the entries from `''`, or `{}` for objects. */
type Serializer<Result> = (result: Result, key: string, value: string | File) => Result;

type Folding<Result> = SerializeOptions & { serializer: Serializer<Result> };

/**
 * Reads a form, or any part of one, as the browser would submit it.
 *
 * @returns Url-encoded text by default; else an object, `FormData`, entries or pairs, as `format` says.
 * @throws `TypeError` for a wrong root, submitter or option, and `NotFoundError` for a submitter of
 * another form. For objects, `FormwireError` with the code `name-conflict`, `unsafe-name`,
 * `too-deep` or `invalid-value`.
 * @example
 * serialize(form, { submitter: event.submitter }); // 'user%5Bname%5D=Ada&save=draft'
 * serialize(form, { format: 'object' }); // { user: { name: 'Ada' } }
 */
export function serialize<Result = Formats['object']>(
  root: Root,
  options: Folding<Result> & ({ format: 'object' } | { hash: true }),
): Result;
export function serialize<Result = string>(root: Root, options: Folding<Result>): Result;
export function serialize<Format extends keyof Formats>(
  root: Root,
  options: SerializeOptions & { format: Format },
): Formats[Format];
export function serialize<Result extends object>(
  root: Root,
  options: SerializeOptions & { format: 'object' },
): Result;
export function serialize(
  root: Root,
  options: SerializeOptions & { format?: undefined; hash: true },
): Formats['object'];
export function serialize(
  root: Root,
  options?: SerializeOptions & { format?: undefined; hash?: false },
): string;
export function serialize(root: Root, options?: SerializeOptions): Formats[keyof Formats];
export function serialize(root: Root, options: Partial<Folding<unknown>> = {}): unknown {
  return read(root, readSettings(options), options.serializer);
}

/** `serialize`, for a caller that has made its settings once. */
export function readAs<Format extends keyof Formats>(
  root: Root,
  settings: ReadSettings,
  format: Format,
  submitter?: HTMLElement | null,
): Formats[Format] {
  return read(root, { ...settings, format, submitter: submitter ?? undefined }) as Formats[Format];
}

function read(root: Root, settings: ReadSettings, serializer?: Serializer<unknown>): unknown {
  const { format, takesPart, empty } = settings;

  let fields = readFields(walk(root, settings, settings.submitter), settings);
  if (isForm(root)) fields = applyListeners(root, () => fields) ?? fields;
  fields = onceEach(fields, settings);
  if (takesPart) fields = takingPart(fields, takesPart);
  if (format === 'object' && !serializer) {
    settings.parseName = remembering(root, settings.parseName);
    return buildObject(fields, settings, (group) => valueOfGroup(group, settings), joinsRow);
  }

  let entries = entriesOf(fields);
  if (!empty) entries = entries.filter(([, value]) => !isBlank(value));
  if (serializer) return fold(entries, format, serializer);
  if (format === 'entries') return entries;
  if (format === 'pairs') {
    return entries.map(([name, value]) => ({ name: toWireText(name), value: toWireText(value) }));
  }
  if (format === 'urlencoded') return encodeEntries(entries, remembering(root, encodeName));
  const node = (root as Node).nodeType ? (root as Node) : fields[0]?.control;
  return fillFormData(new (node ? windowOf(node) : globalThis).FormData(), entries);
}

/** Gives a serializer the entries as the format has them. */
function fold(entries: Entry[], format: keyof Formats, serializer: Serializer<unknown>): unknown {
  let result: unknown = format === 'object' ? {} : '';
  for (const [name, value] of entries) {
    if (format === 'urlencoded') result = serializer(result, toWireText(name), toWireText(value));
    else if (format !== 'object' || !isEmptyFile(value)) result = serializer(result, name, value);
  }
  return result;
}
