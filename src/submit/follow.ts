// What the browser would do with a successful answer.
import { builtIn, invoke, onPage, stopAll, windowOf } from '../form/surface.ts';

/** If the page is still here after so long, the user chose to stay. */
const LEAVING_MS = 30_000;
/** A browser needs a blob's URL only until its download has begun. */
const DOWNLOAD_MS = 60_000;

/** Goes to another page. It resolves if the user comes back to this one, or never left. */
export function leave(form: HTMLFormElement, url: string): Promise<void> {
  const view = windowOf(form);
  const { location } = view;
  const isSamePage = url.includes('#') && url.split('#')[0] === location.href.split('#')[0];
  location.assign(url);
  // To go to a fragment of this page would only scroll.
  if (isSamePage) location.reload();
  return new Promise((resolve) => {
    const timer = setTimeout(() => stop(), LEAVING_MS);
    const stop = stopAll([
      resolve,
      () => clearTimeout(timer),
      onPage(form, view, ['pageshow'], () => stop()),
    ]);
  });
}

function fileNameOf({ headers, url }: Response): string {
  const disposition = headers.get('content-disposition')!;
  const encoded = /filename\*=utf-8'.*?'([^;]+)/i.exec(disposition)?.[1];
  const [, quoted, plain] = /filename=(?:"((?:\\.|[^"])*)"|([^;]+))/i.exec(disposition) ?? [];
  if (encoded) {
    return new URLSearchParams(`=${encoded.replace(/[+&]/g, encodeURIComponent)}`).get('')!;
  }
  return quoted?.replace(/\\(.)/g, '$1') ?? plain?.trim() ?? url.replace(/\?.*|^[^?]*\//g, '');
}

export async function download(form: HTMLFormElement, response: Response): Promise<void> {
  // With its own type, HTML in a blob could be opened as a page of this origin.
  const blob = new Blob([await response.blob()], { type: 'application/octet-stream' });
  const link = invoke(builtIn(form, 'ownerDocument'), 'createElement', 'a');
  const href = URL.createObjectURL(blob);
  Object.assign(link, { href, download: fileNameOf(response) }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}
