// Shows pasted HTML. The policy in frame.html keeps it from running and from loading anything.
import { all, attributeOf, CONTROLS, removeAttribute, setAttribute, topOf } from './dom.js';

/** A policy does not stop a refresh, a hint to connect or a link. A frame could hold one, and SVG could set one. */
const BEYOND_POLICY = 'meta, link, iframe, set, animate';
const IN_TABLE = ':is(table, thead, tbody, tr) > form';
const WRAPPERS = ':has(input:not([type=hidden]), select, textarea)';

/** `<table><form><tr>` leaves the form empty. A browser gives it the controls that follow, but only in a page that it loads. */
function tieTableForms(page) {
  const forms = all(page, IN_TABLE);
  forms.forEach((form, at) => {
    const id = attributeOf(form, 'id') || `form-${at + 1}`;
    setAttribute(form, 'id', id);
    const table = Element.prototype.closest.call(form, 'table');
    const elements = all(table, `${IN_TABLE}, ${CONTROLS}`);
    for (const element of elements.slice(elements.indexOf(form) + 1)) {
      if (forms.includes(element)) break;
      if (!attributeOf(element, 'form')) setAttribute(element, 'form', id);
    }
  });
}

export async function openFrame(frame) {
  frame.src = 'frame.html';
  await new Promise((resolve) => frame.addEventListener('load', resolve, { once: true }));
  const view = frame.contentWindow;
  const { body } = view.document;

  function show(html) {
    const parsed = new view.DOMParser().parseFromString(html, 'text/html');
    const page = Document.prototype.querySelector.call(parsed, 'html');
    for (const element of all(page, BEYOND_POLICY)) element.remove();
    for (const link of all(page, 'a, area')) {
      for (const name of ['href', 'xlink:href']) removeAttribute(link, name);
    }
    for (const form of all(page, 'form')) setAttribute(form, 'novalidate');
    for (const details of all(page, 'details')) details.open = true;
    for (const name of ['inert', 'autofocus']) {
      for (const element of all(page, `[${name}]`)) removeAttribute(element, name);
    }
    tieTableForms(page);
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
