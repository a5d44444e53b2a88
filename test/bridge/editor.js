// A made-up editor with the habits of real ones: it wraps text in a paragraph, drops what it does
// not know, and announces every change, its `set` too.
import { onTestFinished, vi } from 'vitest';
import { render } from '../support/render.js';

const spelled = (html) => (/^<p>/.test(html) ? html : `<p>${html}</p>`).replace(/<img.*?>/g, '');

export function editorAfter(control, content = '') {
  const element = document.createElement('div');
  element.tabIndex = 0;
  control.after(element);
  const listeners = new Set();
  const editor = {
    element,
    html: spelled(content),
    change(html) {
      editor.html = spelled(html);
      for (const listener of listeners) listener();
    },
    get: () => editor.html,
    set: vi.fn((html) => editor.change(html)),
    subscribe: (changed) => (listeners.add(changed), () => listeners.delete(changed)),
    listeners,
  };
  return editor;
}

export const CONTROLS = {
  textarea: (value) => `<textarea name=body hidden>${value}</textarea>`,
  'hidden input': (value) => `<input type=hidden name=body value="${value}">`,
};

/** A form with one control, an editor that is not bridged yet, and the edit events that are fired. */
export function page(markup, content) {
  const form = render(markup);
  const control = form.querySelector('[name]');
  const heard = [];
  for (const type of ['input', 'change']) form.addEventListener(type, () => heard.push(type));
  return { form, control, editor: editorAfter(control, content), heard };
}

/** Collects what is reported as uncaught. */
export function faults() {
  const reported = [];
  vi.stubGlobal('reportError', (error) => reported.push(error));
  onTestFinished(() => void vi.unstubAllGlobals());
  return reported;
}

/** Lets the timers that are set by now run, and those that they set. */
export async function timers() {
  for (let turn = 0; turn < 3; turn++) await new Promise((resolve) => setTimeout(resolve));
}
