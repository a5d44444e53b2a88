import type { LibraryHooks, LibraryListener } from '../../connect/library/hooks.ts';
import { builtIn, invoke } from '../../form/surface.ts';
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

/** What a stream renders is in a template, where no search would find it. */
const STREAM_TAGS = /<turbo-stream[^>]*>\s*<template>|<\/template>\s*<\/turbo-stream>/g;

/** The frame that a click on a link navigates, if it is not the page. */
function frameOf(link: Element): Element | null {
  const around = link.closest('turbo-frame');
  const id = link.getAttribute('data-turbo-frame') ?? around?.getAttribute('target') ?? '_self';
  if (id === '_parent') return around?.parentElement?.closest('turbo-frame') ?? null;
  return id === '_self' ? around : link.ownerDocument.getElementById(id);
}

/** The link that Turbo will follow in this tab for a click. */
function linkOf(event: MouseEvent): HTMLAnchorElement | undefined {
  const { target, button, altKey, ctrlKey, metaKey, shiftKey } = event;
  const link = (target as Partial<Element>).closest?.<HTMLAnchorElement>(
    'a[href]:not([download],[target]:not([target=_self]),[data-turbo-stream],[data-turbo-method])',
  );
  const isOff = link?.closest('[data-turbo]')?.getAttribute('data-turbo') === 'false';
  const isPlain = !(button || altKey || ctrlKey || metaKey || shiftKey || event.defaultPrevented);
  return link && isPlain && !isOff ? link : undefined;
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

  return onDocument<TurboEvents>(form, {
    submit({ target, submitter }) {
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
      const { status, url } = fetchResponse.response;
      waiting = undefined;
      finish({ status, url });
      const tell = (html = ''): void => {
        if (answered === tell) answered = undefined;
        finish({ status, url, html: html.replace(STREAM_TAGS, '') });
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
    // A frame's navigation has no event that can be cancelled.
    click(event) {
      const link = linkOf(event);
      const frame = link && frameOf(link);
      if (!frame || hooks.mayLeave([frame], link.href)) return;
      event.preventDefault();
      event.stopImmediatePropagation();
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
