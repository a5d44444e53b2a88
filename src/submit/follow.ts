// Going on to the page that a successful answer leads to.
import { onPage, stopAll, windowOf } from '../form/surface.ts';

/** If the page is still here after so long, the user chose to stay. */
const LEAVING_MS = 30_000;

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
