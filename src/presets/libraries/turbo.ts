import type { LibraryHooks, LibraryListener } from '../../library/hooks.ts';
import { builtIn, invoke, methodOf } from '../../form/surface.ts';
import { forLibrary } from './for-library.ts';
import { onDocument } from './on-document.ts';

interface FetchResponse {
  response: Response;
  responseHTML: Promise<string | undefined>;
}

interface Stream extends Element {
  targetElements: Element[];
}

interface TurboEvents {
  submit: SubmitEvent;
  'turbo:submit-start': CustomEvent<{ formSubmission: { method: string } }>;
  'turbo:before-fetch-response': CustomEvent<{ fetchResponse: FetchResponse }>;
  'turbo:submit-end': CustomEvent<{ formSubmission: unknown }>;
  'turbo:before-visit': CustomEvent<{ url: string }>;
  click: MouseEvent;
  'turbo:before-render': CustomEvent<{ newBody: Element }>;
  'turbo:render': Event;
  'turbo:before-frame-render': CustomEvent<{ newFrame: Element }>;
  'turbo:frame-render': Event;
  'turbo:before-stream-render': CustomEvent<{ render: (stream: Stream) => Promise<void> }>;
}

/** What a stream renders is in a template, where no search would find it. It is put under its target's id. */
const withoutStreams = (html: string): string =>
  html
    .replace(/<turbo-stream([^>]*)>\s*<template>/g, (_, attributes: string) => {
      const isInside = /\saction=["']?(update|append|prepend)/.test(attributes);
      return `<div${isInside ? attributes.replace(/\starget=/, ' id=') : ''}>`;
    })
    .replace(/<\/template>\s*<\/turbo-stream>/g, '</div>');

const isOff = (source: Element): boolean =>
  !!invoke(source, 'closest', '[data-turbo]')?.matches('[data-turbo=false]');

/** The frame that a link or a form navigates, if it is not the page. One that is not there stands for its own. */
function frameOf(source: Element, submitter?: Element | null): Element | null {
  const around = invoke(source, 'closest', 'turbo-frame');
  const id =
    submitter?.getAttribute('data-turbo-frame') ||
    invoke(source, 'getAttribute', 'data-turbo-frame') ||
    around?.getAttribute('target');
  if (id === '_top' || isOff(submitter ?? source)) return null;
  const named = id && builtIn(source, 'ownerDocument').getElementById(id);
  const frame =
    id === '_parent'
      ? around?.parentElement?.closest('turbo-frame')
      : named && named.matches('turbo-frame')
        ? named
        : around;
  return frame && !frame.hasAttribute('disabled') ? frame : null;
}

/** The link that Turbo will follow in this tab for a click. */
function linkOf(event: MouseEvent): HTMLAnchorElement | undefined {
  const { target, button, altKey, ctrlKey, metaKey, shiftKey } = event;
  const link = (target as Partial<Element>).closest?.<HTMLAnchorElement>(
    'a[href]:not([download],[target]:not([target=_self]),[data-turbo-stream],[data-turbo-method])',
  );
  const isPlain = !(button || altKey || ctrlKey || metaKey || shiftKey || event.defaultPrevented);
  return link && isPlain ? link : undefined;
}

export const listenToTurbo: LibraryListener = (form, hooks) => {
  const page = builtIn(form, 'ownerDocument').documentElement;
  /** A preview is a cached copy of a page that the user has left, and the server's page replaces it. */
  let isPreview = page.hasAttribute('data-turbo-preview');
  /** The submission that has no answer yet. */
  let waiting: { submission: unknown; finish: ReturnType<LibraryHooks['sending']> } | undefined;

  /** Tells the last answer. Turbo reads its own copy of that, and may be the first to have it. */
  let answered: ((html: string) => void) | undefined;
  let reading: Promise<void> | undefined;

  /** A frame's navigation has no event that can be cancelled. */
  function askBefore(event: Event, frame: Element | null, url?: string): void {
    if (!frame || hooks.mayLeave([frame], url)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  }

  return onDocument<TurboEvents>(form, {
    submit(event) {
      const { target, submitter } = event;
      const other = target as HTMLFormElement;
      // What another form posts may well be answered with a stream, which leaves the frame as it is.
      if (other !== form && (methodOf(other, submitter) ?? 'GET') === 'GET') {
        askBefore(event, frameOf(other, submitter));
      }
      const asks = [form, submitter].some(
        (each) => each && invoke(each, 'hasAttribute', 'data-turbo-confirm'),
      );
      if (target === form && asks) hooks.confirming();
    },
    'turbo:submit-start'({ target, detail: { formSubmission: submission } }) {
      if (target === form) waiting = { submission, finish: hooks.sending(submission.method) };
    },
    'turbo:before-fetch-response'({ target, detail: { fetchResponse } }) {
      if (target !== form || !waiting) return;
      const { finish } = waiting;
      const { status, url, redirected } = fetchResponse.response;
      waiting = undefined;
      finish({ status, url });
      const tell = (html = ''): void => {
        if (answered === tell) answered = undefined;
        finish({ status, url, redirected, html: withoutStreams(html) });
      };
      answered = tell;
      reading = fetchResponse.responseHTML.then(tell, () => finish());
    },
    'turbo:submit-end'({ detail }) {
      if (waiting && waiting.submission === detail.formSubmission) waiting.finish();
    },
    'turbo:before-visit'(event) {
      if (!hooks.mayLeave([page], event.detail.url)) event.preventDefault();
    },
    click(event) {
      const link = linkOf(event);
      if (link) askBefore(event, frameOf(link), link.href);
    },
    'turbo:before-render'({ detail }) {
      answered?.(detail.newBody.outerHTML);
      if (!isPreview) hooks.willRender([page]);
      isPreview = false;
    },
    'turbo:render': hooks.didRender,
    'turbo:before-frame-render'({ target, detail }) {
      if ((target as Element).contains(form)) answered?.(detail.newFrame.outerHTML);
      hooks.willRender([target as Element]);
    },
    'turbo:frame-render': hooks.didRender,
    'turbo:before-stream-render'({ target, detail }) {
      if (!(target as Element).matches('[action=replace],[action=update]')) return;
      const { render } = detail;
      detail.render = async (stream) => {
        await reading;
        hooks.willRender(stream.targetElements);
        await render(stream);
        hooks.didRender();
      };
    },
  });
};

/**
 * For `connect` under Turbo 8: Drive, Frames, Streams and morphing. Turbo sends the form.
 *
 * @example
 * connect(form, { ...forRails, ...forTurbo, draft: true, warn: true });
 */
export const forTurbo = /* @__PURE__ */ forLibrary(listenToTurbo);
