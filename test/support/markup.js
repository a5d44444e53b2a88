// Short ways to write the markup of test tables.

const input =
  (type) =>
  (name, value, rest = '') =>
    `<input type="${type}" name="${name}"${value === undefined ? '' : ` value="${value}"`} ${rest}>`;

export const text = input('text');
export const number = input('number');
export const hidden = input('hidden');
export const box = input('checkbox');
export const radio = input('radio');
export const ticked = (name, value, rest = '') => box(name, value, `checked ${rest}`);

/** A select with these options. One that ends in `*` is selected. */
export function select(name, options, rest = '') {
  const html = options.map((option) => {
    const value = option.replace(/\*$/, '');
    return `<option value="${value}" ${value === option ? '' : 'selected'}>${value}</option>`;
  });
  return `<select name="${name}" ${rest}>${html.join('')}</select>`;
}

/** Names the columns of a table, so that rows may leave out the last ones. */
export const table = (columns, rows) =>
  rows.map((row) => Object.fromEntries(columns.map((column, at) => [column, row[at]])));
