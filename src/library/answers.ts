// The evidence in the answer that a page's library has got.
import { readHtmlAnswer } from '../evidence/html-answer.ts';
import { outcomeOf } from '../evidence/outcome.ts';
import { likenessOf } from '../evidence/same-form.ts';
import { invoke, onAbort, windowOf, type FormState, type SaveOutcome } from '../form/surface.ts';
import type { LibraryAnswer } from './hooks.ts';

/**
 * Makes the test of whether a request that begins now has come to `url` by a redirect. An
 * `XMLHttpRequest` does not tell of a redirect back to its own address, and Resource Timing does.
 */
export function watchRedirects(
  form: HTMLFormElement,
  signal: AbortSignal,
): (url: string) => boolean {
  const { PerformanceObserver, performance } = windowOf(form);
  if (!PerformanceObserver?.supportedEntryTypes?.includes('resource')) return () => false;
  const start = performance.now();
  const entries: PerformanceEntry[] = [];
  const observer = new PerformanceObserver((list) => entries.push(...list.getEntries()));
  observer.observe({ type: 'resource' });
  onAbort(signal, () => observer.disconnect());
  return (url) => {
    entries.push(...observer.takeRecords());
    const requests = (entries as PerformanceResourceTiming[]).filter(
      ({ startTime, initiatorType }) => startTime >= start && /xmlhttp|fetch/.test(initiatorType),
    );
    // An entry has the address that was asked for.
    const direct = requests.filter(({ name }) => name === url);
    return (direct.length ? direct : requests).some(({ redirectEnd }) => redirectEnd);
  };
}

export function outcomeIn(
  state: FormState,
  answer: LibraryAnswer,
  errorSelector: string,
): SaveOutcome {
  const { status, url, html = '', redirected, location, target } = answer;
  if (status < 200) return 'failed';
  const isForSlot =
    target && invoke(target, 'closest', '[data-error-for]')?.closest('form') === state.form;
  const text = isForSlot ? `<div data-error-for>${html}</div>` : html;
  const shown = location ? 'unseen' : readHtmlAnswer(state, text, url, errorSelector).shown;
  // A library renders a page that fails as a failure, however it was reached.
  const isRedirected = (location ?? redirected) && status < 400;
  return outcomeOf({
    status,
    redirect: isRedirected ? 'followed' : 'none',
    url: location ?? url,
    shown,
    hasPassword: likenessOf(state.form).hasPassword,
  });
}
