import { recordClick } from './last-click.ts';

/**
 * Replaces the global `FormData` where it takes no submitter. With no DOM it does nothing.
 *
 * @example
 * polyfillFormDataIfNecessary(FormDataLite);
 */
export function polyfillFormDataIfNecessary(polyfill: typeof FormData): void {
  try {
    // This throws where the submitter is checked, and where there is no document.
    const form = document.createElement('form');
    new FormData(form, form);
  } catch {
    return;
  }
  globalThis.FormData = polyfill;
  addEventListener('click', recordClick, true);
}
