// Shows pasted HTML. The policy in frame.html keeps it from running and from loading anything.
import { all, removeAttribute, setAttribute, topOf } from './dom.js';

/** A policy does not stop a refresh or a hint to connect, and a frame could hold either. */
const BEYOND_POLICY = 'meta, link, iframe';
const WRAPPERS = ':has(input:not([type=hidden]), select, textarea)';

export async function openFrame(frame) {
  frame.src = 'frame.html';
  await new Promise((resolve) => frame.addEventListener('load', resolve, { once: true }));
  const view = frame.contentWindow;
  const { body } = view.document;

  function show(html) {
    const parsed = new view.DOMParser().parseFromString(html, 'text/html');
    const page = Document.prototype.querySelector.call(parsed, 'html');
    for (const element of all(page, BEYOND_POLICY)) element.remove();
    // The sandbox opens no windows, so these lead nowhere.
    for (const link of all(page, 'a, area')) setAttribute(link, 'target', '_blank');
    for (const form of all(page, 'form')) setAttribute(form, 'novalidate');
    for (const details of all(page, 'details')) details.open = true;
    for (const element of all(page, '[inert]')) removeAttribute(element, 'inert');
    body.replaceChildren(page);
    for (const wrapper of all(body, WRAPPERS)) {
      if (getComputedStyle(wrapper).display === 'none') setAttribute(wrapper, 'data-unhidden');
    }
  }

  function scrollTo(element) {
    const top = topOf(element);
    if (top < 0 || top > view.innerHeight / 2) view.scrollBy(0, top);
  }

  return { body, show, scrollTo };
}
