// Lists of rows, as pages have them.

export const BUTTONS =
  '<button data-rows-up>Up</button><button data-rows-down>Down</button><button data-rows-remove>Remove</button>';

/** A list with a template and one rendered row for each item. `row(key, item)` is what is in a row. */
export function list(name, row, items = [], attributes = '', templateKey = 0) {
  const wrap = (key, item) => `<div data-row>${row(key, item)}${BUTTONS}</div>`;
  return `<fieldset name="${name}" data-rows ${attributes}>
    <template>${wrap(templateKey)}</template>${items.map((item, key) => wrap(key, item)).join('')}
    <button data-rows-add>Add</button></fieldset>`;
}

/** An invoice line. Only a saved one has an input for its id. */
export const line = (key, { id, sku = '', size } = {}) => `
  ${id ? `<input type=hidden name="lines[${key}][id]" value="${id}">` : ''}
  <label for="lines_${key}_sku">SKU</label>
  <input id="lines_${key}_sku" name="lines[${key}][sku]" value="${sku}" aria-describedby="hint-${key} help">
  <small id="hint-${key}"></small><p data-error-for="lines[${key}][sku]"></p>
  ${['s', 'l'].map((each) => `<input type=radio name="lines[${key}][size]" value=${each} ${each === size ? 'checked' : ''}>`).join('')}`;

export const SAVED = [
  { id: '7', sku: 'A', size: 's' },
  { id: '8', sku: 'B', size: 'l' },
];

export const invoice = (items = SAVED, attributes = '') =>
  `<input name=title value=Draft>${list('lines', line, items, attributes)}`;

const ownIn = (fieldset, selector) =>
  [...fieldset.querySelectorAll(selector)].filter(
    (each) => each.closest('[data-rows]') === fieldset,
  );

export const rowsIn = (form, name = 'lines') =>
  ownIn(form.querySelector(`fieldset[name="${name}"]`), '[data-row]');

/** The button for an action: a list's own, or that of its row at a position. */
export const button = (form, action, at = 0, name = 'lines') =>
  ownIn(form.querySelector(`fieldset[name="${name}"]`), `[data-rows-${action}]`)[at];

/** Sets a control, and fires the events of an edit. */
export function edit(control, value) {
  if (typeof value === 'boolean') control.checked = value;
  else control.value = value;
  for (const type of ['input', 'change']) control.dispatchEvent(new Event(type, { bubbles: true }));
}
