import { builtIn, itemsOf, windowOf } from '../form/dom.ts';
import { listen } from '../form/listen.ts';

/**
 * A select may get its options from a server, after the field that it depends on is written. This
 * calls `retry` once when a select of one of these names changes, unless the user edits first.
 */
export function whenOptionsCome(
  form: HTMLFormElement,
  names: Set<string>,
  retry: () => void,
  end?: AbortSignal,
): void {
  const selects = itemsOf(builtIn(form, 'elements')).filter(
    (control) => control.localName === 'select' && names.has((control as HTMLSelectElement).name),
  );
  if (!selects.length) return;
  const observer = new (windowOf(form).MutationObserver)(() => (stop(), retry()));
  const unlisten = listen(form, ['input'], ({ isTrusted }) => isTrusted && stop());
  function stop(): void {
    observer.disconnect();
    unlisten();
  }
  for (const select of selects) {
    observer.observe(select, { childList: true, subtree: true, attributeFilter: ['disabled'] });
  }
  end?.addEventListener('abort', stop);
}
