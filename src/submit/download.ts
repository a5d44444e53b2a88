// An answer that the browser would save as a file.
import { builtIn, invoke } from '../form/surface.ts';

/** A browser needs a blob's URL only until its download has begun. */
const DOWNLOAD_MS = 60_000;

/** Documents and archives, which a browser saves though nothing says that they are attachments. */
const FILE_TYPES =
  /^\s*(text\/(csv|tab-sep|calendar|(x-)?vcard)|application\/(pdf|rtf|msword|(x-)?(g?zip|tar)|vnd\.(ms-|openxml|oasis)))/i;

const typeOf = ({ headers }: Response): string => headers.get('content-type') ?? '';

export const isDownload = (response: Response): boolean =>
  response.ok &&
  (/^\s*attachment/i.test(response.headers.get('content-disposition') ?? '') ||
    FILE_TYPES.test(typeOf(response)));

/** A header's text has a character for each byte. Those that are not of `charset` are Latin-1. */
function decode(text: string, charset = 'utf-8'): string {
  const raw = text.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  try {
    const bytes = Uint8Array.from(raw, (letter) => letter.charCodeAt(0));
    return new TextDecoder(charset, { fatal: true }).decode(bytes);
  } catch {
    return raw;
  }
}

function fileNameOf({ headers, url }: Response): string {
  const disposition = headers.get('content-disposition') ?? '';
  const [, charset, encoded] = /filename\*=([\w-]+)'.*?'([^;]+)/i.exec(disposition) ?? [];
  const [, quoted, plain] = /filename=(?:"((?:\\.|[^"])*)"|([^;]+))/i.exec(disposition) ?? [];
  if (encoded) return decode(encoded, charset);
  return decode(
    quoted?.replace(/\\(.)/g, '$1') ?? plain?.trim() ?? url.replace(/\?.*|^[^?]*\//g, ''),
  );
}

export async function download(form: HTMLFormElement, response: Response): Promise<void> {
  // A type gives a name its extension. But HTML in a blob could be opened as a page of this origin.
  const [own = ''] = typeOf(response).split(';');
  const isInert = FILE_TYPES.test(own) && !/\+xml|,/.test(own);
  const blob = new Blob([await response.blob()], {
    type: isInert ? own : 'application/octet-stream',
  });
  const link = invoke(builtIn(form, 'ownerDocument'), 'createElement', 'a');
  const href = URL.createObjectURL(blob);
  Object.assign(link, { href, download: fileNameOf(response) }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}
