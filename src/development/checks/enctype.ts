import type { ConnectOptions } from '../../connect/index.ts';
import { readSettings, walk } from '../../form/surface.ts';
import type { SubmitOptions } from '../../submit/index.ts';
import { attributeOf, elementsOf, type Located } from './markup.ts';
import { warn } from './warn.ts';

const isMultipart = ({ element }: Located): boolean =>
  ['enctype', 'formenctype'].some(
    (name) => attributeOf(element, name)?.toLowerCase() === 'multipart/form-data',
  );

/** Warns of a file input whose form would send only the file's name. */
export function checkEnctype(form: unknown, options: unknown): void {
  const given = (options ?? {}) as ConnectOptions & SubmitOptions;
  const { json, data, send, library } = given;
  const isEncodedOtherwise = json || data !== undefined || typeof send === 'function' || library;
  const isDialog = attributeOf(form as Element, 'method')?.toLowerCase() === 'dialog';
  if (isEncodedOtherwise || isDialog || elementsOf(form).some(isMultipart)) return;
  const settings = readSettings(given);
  const file = walk(form as HTMLFormElement, settings).find(
    ({ type, name, inert }) => type === 'file' && !inert && (settings.takesPart?.(name) ?? true),
  );
  if (!file) return;
  warn(
    `The file input "${file.name}" will send only its file's name. Give the form method="post" and enctype="multipart/form-data".`,
    file.control,
  );
}
