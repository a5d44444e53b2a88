/** Copies of a form, in a new document: Chromium slows down with each form that a document has had. */
export function detachedForms(html, count) {
  const { body } = document.implementation.createHTMLDocument();
  body.innerHTML = `<form>${html}</form>`.repeat(count);
  return [...body.children];
}
