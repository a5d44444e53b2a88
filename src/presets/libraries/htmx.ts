import type { LibraryListener } from '../../library/hooks.ts';
import { builtIn, invoke, lend, stopAll } from '../../form/surface.ts';
import { forLibrary } from './for-library.ts';
import { steeringOf } from './htmx-answer.ts';
import { onDocument } from './on-document.ts';

interface Exchange {
  xhr: XMLHttpRequest;
  target: Element;
  boosted?: boolean;
  requestConfig: { elt: Element; verb: string; path: string; triggeringEvent?: Event };
}

/** htmx 4 has one context for all of a request's events. */
interface Context {
  sourceElement: Element;
  sourceEvent?: Event;
  target: Element;
  swap?: string;
  request: { action: string; method: string; headers: Record<string, string> };
  response: { raw: Response };
  text: string;
}

interface Swap {
  target: Element | string;
  swapSpec: { style: string } | string;
}

type InContext<More = unknown> = CustomEvent<{ ctx: Context } & More>;

/** Those of htmx 2, and then those of htmx 4. */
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
  'htmx:config:request': InContext;
  'htmx:before:request': InContext;
  'htmx:after:request': InContext;
  'htmx:finally:request': InContext;
  'htmx:before:swap': InContext<{ tasks: Swap[] }>;
  'htmx:before:settle': Event;
  'formwire:rows': Event;
}

/** Whether a swap of some style takes the place of what its target holds. */
const replaces = (style = ''): boolean => !/^\s*(none|before|after|append|prepend)/.test(style);

function swapStyleOf(source: Element): string {
  const owner = invoke(source, 'closest', '[hx-swap],[data-hx-swap]');
  const style = ['hx-swap', 'data-hx-swap'].map(
    (name) => owner && invoke(owner, 'getAttribute', name),
  );
  return style.join('');
}

export const listenToHtmx: LibraryListener = (form, hooks) => {
  const requests = new WeakMap<XMLHttpRequest | Context, ReturnType<typeof hooks.sending>>();
  const isSubmit = (event?: Event): boolean => event?.type === 'submit' && event.target === form;
  /** The form's own swap may be delayed, while others end. */
  const didSwap = (): unknown => invoke(form, 'closest', '.htmx-swapping') ?? hooks.didRender();
  let allowCopies: (() => void) | undefined;

  /** Polling is no wish to leave, and the form's own buttons work on the form. */
  const isWish = (source: Element, event?: Event, boosted?: unknown): boolean =>
    /^(click|submit)$/.test(event?.type ?? '') &&
    source !== form &&
    !!(boosted || !invoke(form, 'contains', source));
  const isBoosted = ({ request }: Context): boolean => 'HX-Boosted' in request.headers;

  const stop = onDocument<HtmxEvents>(form, {
    'htmx:confirm': ({ detail }) => isSubmit(detail.triggeringEvent) && hooks.confirming(),
    'htmx:beforeRequest'(event) {
      const { target, boosted, requestConfig } = event.detail;
      const { elt, path, triggeringEvent } = requestConfig;
      const leaves = isWish(elt, triggeringEvent, boosted) && replaces(swapStyleOf(elt));
      if (leaves && !hooks.mayLeave([target], path)) event.preventDefault();
    },
    'htmx:beforeSend'({ detail: { xhr, requestConfig } }) {
      if (isSubmit(requestConfig.triggeringEvent)) {
        requests.set(xhr, hooks.sending(requestConfig.verb));
      }
    },
    'htmx:beforeOnLoad'({ detail: { xhr, target } }) {
      // To ask for a header that is not exposed is an error in the console.
      const header = (name: string): string | null =>
        xhr.getAllResponseHeaders().includes(`${name.toLowerCase()}:`)
          ? xhr.getResponseHeader(name)
          : null;
      requests.get(xhr)?.({
        status: xhr.status,
        url: xhr.responseURL,
        html: xhr.responseText,
        ...steeringOf(form, header, target),
      });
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
    'htmx:config:request': ({ detail }) => isSubmit(detail.ctx.sourceEvent) && hooks.confirming(),
    'htmx:before:request'(event) {
      const { ctx } = event.detail;
      const { sourceElement, sourceEvent, target, swap, request } = ctx;
      const leaves = isWish(sourceElement, sourceEvent, isBoosted(ctx)) && replaces(swap);
      if (isSubmit(sourceEvent)) requests.set(ctx, hooks.sending(request.method));
      else if (leaves && target && !hooks.mayLeave([target], request.action)) {
        event.preventDefault();
      }
    },
    'htmx:after:request'({ detail: { ctx } }) {
      const { status, url, redirected, headers } = ctx.response.raw;
      const steering = (): object => steeringOf(form, (name) => headers.get(name), ctx.target);
      requests.get(ctx)?.({ status, url, redirected, html: ctx.text, ...steering() });
    },
    'htmx:finally:request'({ detail: { ctx } }) {
      requests.get(ctx)?.();
      didSwap();
    },
    'htmx:before:swap'({ detail: { ctx, tasks } }) {
      const parts = tasks.flatMap(({ target, swapSpec }) => {
        const part =
          typeof target === 'string'
            ? builtIn(form, 'ownerDocument').querySelector(target)
            : target;
        return part && replaces(typeof swapSpec === 'string' ? swapSpec : swapSpec.style)
          ? part
          : [];
      });
      hooks.willRender(parts, isBoosted(ctx) ? undefined : ctx.sourceElement);
    },
    'htmx:before:settle': didSwap,
    // For Back, htmx 2 copies a page's markup: that would have the new rows, but not their values.
    'formwire:rows'({ target }) {
      if (invoke(form, 'contains', target as Node)) {
        allowCopies ??= lend(form, 'hx-history', 'false');
      }
    },
  });
  return stopAll([stop, () => allowCopies?.()]);
};

/**
 * For `connect` under htmx 2 or 4, with `hx-post` and its like on the form, or with `hx-boost`. htmx sends the form.
 *
 * @example
 * connect(form, { ...forDjango, ...forHtmx, draft: true, warn: true });
 */
export const forHtmx = /* @__PURE__ */ forLibrary(listenToHtmx);
