// A field hides the form's property of the same name, and a form hides the document's.
// So pasted elements are reached through the prototypes, which no markup can change.
export const all = (root, selector) => [...Element.prototype.querySelectorAll.call(root, selector)];

export const CONTROLS = 'input, select, textarea, button';

export const attributeOf = (element, name) => Element.prototype.getAttribute.call(element, name);

export const setAttribute = (element, name, value = '') =>
  Element.prototype.setAttribute.call(element, name, value);

export const removeAttribute = (element, name) =>
  Element.prototype.removeAttribute.call(element, name);

export const topOf = (element) => Element.prototype.getBoundingClientRect.call(element).top;
