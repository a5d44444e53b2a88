import type { LibraryListener } from '../../library/hooks.ts';
import { parseHtml } from '../../evidence/parse.ts';
import { invoke, isSameState, windowOf } from '../../form/surface.ts';
import { forLibrary } from './for-library.ts';
import { onDocument } from './on-document.ts';

interface RenderOptions {
  url: string;
  target?: string | string[];
  fallback?: string | string[] | boolean;
  navigate?: boolean;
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
  fragment: {
    get: (selector: string, options: Partial<RenderOptions>) => Element | undefined;
    config: { navigateOptions: Partial<RenderOptions> };
  };
  layer: { get: (element: Element) => { index: number } };
}

type Closing = Event & { layer: { element: Element }; value: unknown; response?: Answer };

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
  'up:layer:dismiss': Closing;
  'up:layer:accept': Closing;
}

const selectorsIn = (target: string | string[]): string[] =>
  [target]
    .flat()
    .flatMap((each) => each.split(/,(?![^([]*[)\]])/))
    .map((each) => each.trim());

const withoutPlacement = (selector: string): string =>
  selector.replace(/:(maybe|content|before|after)\b/g, '');

/** Whether an answer lacks an element. Unpoly's own selectors, such as `:main`, are not looked for. */
const lacks = (answer: Document | undefined, selector: string): boolean =>
  !!answer && !selector.includes(':') && !answer.querySelector(selector);

/**
 * The elements that a rendering will replace: its targets, or its fallback if the page or the `answer`
 * lacks one. An overlay, and what is appended, replace none.
 */
function replacedBy(up: Unpoly, options: RenderOptions, answer?: Document): Element[] {
  const { target = ':main', navigate, layer, origin } = options;
  const { fallback = navigate && up.fragment.config.navigateOptions.fallback } = options;
  if (typeof layer === 'string' && /^(new|swap|shatter)/.test(layer)) return [];
  const find = (selector: string): Element | undefined =>
    up.fragment.get(withoutPlacement(selector), layer ? { origin, layer } : { origin });
  const targets = selectorsIn(target).filter((each) => !each.includes(':none'));
  const isMissed = targets.some(
    (each) => !each.includes(':maybe') && (!find(each) || lacks(answer, withoutPlacement(each))),
  );
  const selectors =
    isMissed && fallback ? selectorsIn(fallback === true ? ':main' : fallback) : targets;
  return selectors
    .filter((each) => !/:(before|after)\b/.test(each))
    .flatMap((each) => find(each) ?? []);
}

export const listenToUnpoly: LibraryListener = (form, hooks) => {
  const view = windowOf(form) as unknown as { up: Unpoly };
  /** The submit that has no answer yet. Its request is known once that is made. */
  let waiting: { origin?: Element; request?: Request } | undefined;
  let finish: ReturnType<typeof hooks.sending> | undefined;

  function partsFor(options: RenderOptions, answer?: Document): Element[] {
    const { up } = view;
    const parts = replacedBy(up, options, answer);
    // To render into a layer closes the overlays over it.
    const closes = parts.some((part) => up.layer.get(part).index < up.layer.get(form).index);
    return closes ? [form] : parts;
  }

  function askBefore(event: Event & { renderOptions: RenderOptions }): void {
    const { renderOptions } = event;
    if (!hooks.mayLeave(partsFor(renderOptions), renderOptions.url)) event.preventDefault();
  }

  /** What an answer closes, or a rendering below it, is past asking. */
  function askBeforeClosing(event: Closing): void {
    const isPast = event.response ?? event.value === ':peel';
    if (!isPast && !hooks.mayLeave([event.layer.element])) event.preventDefault();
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
    'up:fragment:loaded'(event) {
      const { request, response, renderOptions } = event;
      const { origin, fallback, url } = renderOptions;
      const isAnswer = request === waiting?.request;
      const isLink = origin && invoke(origin, 'matches', 'a');
      // Only the answer tells whether a link's fallback is taken.
      const answer = isLink && fallback ? parseHtml(windowOf(form), response.text) : undefined;
      // A refusal has a target of its own, which is the form unless the page names another.
      const parts = isAnswer && response.status >= 400 ? [form] : partsFor(renderOptions, answer);
      const isSurprise = answer && !isSameState(parts, partsFor(renderOptions));
      if (isSurprise && !hooks.mayLeave(parts, url)) event.preventDefault();
      else hooks.willRender(parts, isLink ? undefined : origin);
    },
    'up:layer:dismiss': askBeforeClosing,
    'up:layer:accept': askBeforeClosing,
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
