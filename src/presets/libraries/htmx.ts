import type { LibraryListener } from '../../connect/library/hooks.ts';
import { invoke, lend, stopAll } from '../../form/surface.ts';
import { forLibrary } from './for-library.ts';
import { onDocument } from './on-document.ts';

interface Exchange {
  xhr: XMLHttpRequest;
  target: Element;
  boosted?: boolean;
  requestConfig: { elt: Element; verb: string; path: string; triggeringEvent?: Event };
}

interface HtmxEvents {
  'htmx:confirm': CustomEvent<{ triggeringEvent?: Event }>;
  'htmx:beforeRequest': CustomEvent<Exchange>;
  'htmx:beforeSend': CustomEvent<Exchange>;
  'htmx:beforeOnLoad': CustomEvent<Exchange>;
  'htmx:afterRequest': CustomEvent<Exchange>;
  'htmx:beforeSwap': CustomEvent<Exchange>;
  'htmx:oobBeforeSwap': CustomEvent<{ target: Element }>;
  'htmx:afterSwap': Event;
  'htmx:oobAfterSwap': Event;
  'formwire:rows': Event;
}

/** Whether an element's answer takes the place of what its target holds. */
function replaces(source: Element): boolean {
  const owner = invoke(source, 'closest', '[hx-swap],[data-hx-swap]');
  const style = ['hx-swap', 'data-hx-swap'].map(
    (name) => owner && invoke(owner, 'getAttribute', name),
  );
  return !/^\s*(none|before|after)/.test(style.join(''));
}

export const listenToHtmx: LibraryListener = (form, hooks) => {
  const requests = new WeakMap<XMLHttpRequest, ReturnType<typeof hooks.sending>>();
  const isSubmit = (event?: Event): boolean => event?.type === 'submit' && event.target === form;
  /** The form's own swap may be delayed, while others end. */
  const didSwap = (): unknown => invoke(form, 'closest', '.htmx-swapping') ?? hooks.didRender();
  let allowCopies: (() => void) | undefined;

  const stop = onDocument<HtmxEvents>(form, {
    'htmx:confirm': ({ detail }) => isSubmit(detail.triggeringEvent) && hooks.confirming(),
    'htmx:beforeRequest'(event) {
      const { target, boosted, requestConfig } = event.detail;
      const { elt, path, triggeringEvent } = requestConfig;
      // Polling is no wish to leave, and the form's own buttons work on the form.
      const isChosen = /^(click|submit)$/.test(triggeringEvent?.type ?? '');
      const isOwn = elt === form || (!boosted && invoke(form, 'contains', elt));
      if (isChosen && !isOwn && replaces(elt) && !hooks.mayLeave([target], path)) {
        event.preventDefault();
      }
    },
    'htmx:beforeSend'({ detail: { xhr, requestConfig } }) {
      if (isSubmit(requestConfig.triggeringEvent)) {
        requests.set(xhr, hooks.sending(requestConfig.verb));
      }
    },
    'htmx:beforeOnLoad'({ detail: { xhr } }) {
      requests.get(xhr)?.({ status: xhr.status, url: xhr.responseURL, html: xhr.responseText });
    },
    'htmx:afterRequest'({ detail: { xhr } }) {
      requests.get(xhr)?.();
      // An answer that is not swapped in has no event of its own.
      didSwap();
    },
    'htmx:beforeSwap'({ detail: { target, boosted, requestConfig } }) {
      hooks.willRender([target], boosted ? undefined : requestConfig.elt);
    },
    'htmx:oobBeforeSwap': ({ detail }) => hooks.willRender([detail.target]),
    'htmx:afterSwap': didSwap,
    'htmx:oobAfterSwap': didSwap,
    // For Back, htmx copies a page's markup: that would have the new rows, but not their values.
    'formwire:rows'({ target }) {
      if (invoke(form, 'contains', target as Node)) {
        allowCopies ??= lend(form, 'hx-history', 'false');
      }
    },
  });
  return stopAll([stop, () => allowCopies?.()]);
};

/**
 * For `connect` under htmx 2, with `hx-post` and its like on the form, or with `hx-boost`. htmx sends the form.
 *
 * @example
 * connect(form, { ...forDjango, ...forHtmx, draft: true, warn: true });
 */
export const forHtmx = /* @__PURE__ */ forLibrary(listenToHtmx);
