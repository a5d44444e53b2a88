// The markup that Tom Select, Choices and Select2 each take over.
const options = (chosen) =>
  ['x', 'y', 'z']
    .map(
      (value) =>
        `<option value=${value} ${value === chosen ? 'selected' : ''}>${value.toUpperCase()}</option>`,
    )
    .join('');

export const PICKERS = `<form>
  <select name=plan><option value="">Pick</option>${options('x')}</select>
  <select name=tags multiple>${options('x')}</select>
  <input name=words value=a>
  <input type=hidden name=id value=0>
</form>`;

export const textsIn = (element, selector) =>
  [...element.querySelectorAll(selector)].map(({ textContent }) => textContent.toLowerCase());
