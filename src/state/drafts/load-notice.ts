import { descendants, watchForm } from '../../form/surface.ts';
import { loadWriter } from '../writing/load-writer.ts';
import type { DraftChoices } from './choices.ts';
import { isBeingWritten, NO_REPORT, reportOf } from './report.ts';
import { metaOf, type DraftSettings } from './settings.ts';

/** Shows the notice, if it is asked for. Its code is loaded only when there is something to say. */
export function wireNotice(
  form: HTMLFormElement,
  settings: DraftSettings | undefined,
  signal: AbortSignal,
  choicesNow: () => DraftChoices,
): void {
  if (!settings?.notice) return;
  let update: (() => void) | undefined;

  async function load(): Promise<void> {
    update = () => {};
    const [{ startNotice }] = await Promise.all([import('../notice.ts'), loadWriter()]);
    if (signal.aborted) return;
    const show = startNotice(form, signal, settings!, (key) => metaOf(form, `notice-${key}`));
    update = () => {
      const choices = choicesNow();
      if (!isBeingWritten(choices.keeper)) show(choices);
    };
    update();
  }

  function onStatus(): void {
    if (update) return update();
    const report = reportOf(choicesNow().keeper) ?? NO_REPORT;
    if (JSON.stringify(report) !== JSON.stringify(NO_REPORT)) load().catch(settings!.onError);
  }

  // A page that comes back from a library's cache has a copy of the last one.
  for (const copy of descendants(form, '[data-formwire-notice]')) copy.remove();
  watchForm(form, signal, { onStatus });
}
