import type { LibraryListener } from '../../connect/library/hooks.ts';
import { invoke, windowOf } from '../../form/surface.ts';
import { forLibrary } from './for-library.ts';
import { onDocument } from './on-document.ts';

interface RenderOptions {
  url: string;
  target?: string | string[];
  layer?: unknown;
  origin?: Element;
}

interface Request {
  method: string;
  origin?: Element;
}

interface Answer {
  status: number;
  url: string;
  text: string;
}

interface Unpoly {
  fragment: { get: (selector: string, options: { origin?: Element }) => Element | undefined };
}

interface UnpolyEvents {
  'up:form:submit': Event & { form: Element; renderOptions: RenderOptions };
  'up:link:follow': Event & { renderOptions: RenderOptions };
  'up:request:load': Event & { request: Request };
  'up:request:offline': Event & { request: Request };
  'up:request:aborted': Event & { request: Request };
  'up:request:loaded': Event & { request: Request; response: Answer };
  'up:fragment:loaded': Event & {
    request: Request;
    response: Answer;
    renderOptions: RenderOptions;
  };
  'up:fragment:inserted': Event;
}

/** The elements that a rendering will replace. An overlay, and what is appended, replace none. */
function replacedBy(up: Unpoly, { target = ':main', layer, origin }: RenderOptions): Element[] {
  if (typeof layer === 'string' && /^(new|swap|shatter)/.test(layer)) return [];
  return [target]
    .flat()
    .flatMap((each) => each.split(/,(?![^([]*[)\]])/))
    .filter((each) => !/:(none|before|after)\b/.test(each))
    .flatMap(
      (each) => up.fragment.get(each.replace(/:(maybe|content)\b/g, '').trim(), { origin }) ?? [],
    );
}

export const listenToUnpoly: LibraryListener = (form, hooks) => {
  const view = windowOf(form) as unknown as { up: Unpoly };
  /** The submit that has no answer yet. Its request is known once that is made. */
  let waiting: { origin?: Element; request?: Request } | undefined;
  let finish: ReturnType<typeof hooks.sending> | undefined;

  function askBefore(event: Event & { renderOptions: RenderOptions }): void {
    const { renderOptions } = event;
    if (!hooks.mayLeave(replacedBy(view.up, renderOptions), renderOptions.url)) {
      event.preventDefault();
    }
  }

  const onFailure = ({ request }: { request: Request }): unknown =>
    request === waiting?.request && finish?.();

  return onDocument<UnpolyEvents>(form, {
    'up:form:submit'(event) {
      if (event.form !== form) return askBefore(event);
      waiting = { origin: event.renderOptions.origin };
      hooks.confirming();
    },
    'up:link:follow': askBefore,
    'up:request:load'({ request }) {
      if (!waiting || waiting.request || request.origin !== waiting.origin) return;
      waiting.request = request;
      finish = hooks.sending(request.method);
    },
    'up:request:offline': onFailure,
    'up:request:aborted': onFailure,
    'up:request:loaded'({ request, response: { status, url, text } }) {
      if (request === waiting?.request) finish?.({ status, url, html: text });
    },
    'up:fragment:loaded'({ request, response: { status }, renderOptions }) {
      const isAnswer = request === waiting?.request;
      // A refusal has a target of its own, which is the form unless the page names another.
      const parts = isAnswer && status >= 400 ? [form] : replacedBy(view.up, renderOptions);
      const { origin } = renderOptions;
      hooks.willRender(parts, origin && invoke(origin, 'matches', 'a') ? undefined : origin);
    },
    // A form that is replaced stays in the page until its transition is over.
    'up:fragment:inserted': () => invoke(form, 'closest', '.up-destroying') ?? hooks.didRender(),
  });
};

/**
 * For `connect` under Unpoly 3, with `up-submit` on the form. Unpoly sends the form.
 *
 * @example
 * connect(form, { ...forUnpoly, draft: true, warn: true });
 */
export const forUnpoly = /* @__PURE__ */ forLibrary(listenToUnpoly);
