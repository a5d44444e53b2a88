const repeat = (count, render) => Array.from({ length: count }, (_, at) => render(at));
const SIZES = ['S', 'M', 'L', 'XL'];
const NOTES = [
  'Leave at the door',
  'Bitte bei Müller klingeln',
  "Près de l'église, 2e étage",
  'Call first: +44 1353 (office)',
  '玄関に置いてください',
];

const noteFor = (at) => `${NOTES[at % NOTES.length]} #${at}`;

function line(prefix, at) {
  const name = (key) => `name="${prefix}[${key}]"`;
  const options = SIZES.map((size) => `<option value="${size}">${size}</option>`).join('');
  return `<div><input ${name('sku')} value="SKU-${at}"><input type="number" ${name('qty')} value="${at + 1}">
    <select ${name('size')}>${options}</select><input type="checkbox" ${name('gift')} ${at % 2 ? 'checked' : ''}>
    <textarea ${name('note')}>${noteFor(at)}</textarea></div>`;
}

const lineData = (at, turn) => ({
  sku: `SKU-${turn}-${at}`,
  qty: `${at + turn + 2}`,
  size: SIZES[(at + turn) % 4],
  gift: (at + turn) % 2 === 0,
  note: noteFor(at + turn + 1),
});

/** Each shape's markup for so many controls, and two different data sets (`turn` 0 and 1) for it. */
export const SHAPES = {
  order: {
    html: (key, count) => repeat(count / 5, (at) => line(`${key}[lines][${at}]`, at)),
    // dom-form-serializer takes an array for one value, so rows go to all as keyed objects.
    data: (count, turn) => ({ lines: { ...repeat(count / 5, (at) => lineData(at, turn)) } }),
  },
  'bare rows': {
    html: (key, count) => repeat(count / 5, (at) => line(`${key}[]`, at)),
    data: (count, turn) => repeat(count / 5, (at) => lineData(at, turn)),
  },
  'checkbox group': {
    html: (key, count) =>
      repeat(count, (at) => `<input type="checkbox" name="${key}[]" value="#${at}" checked>`),
    data: (count, turn) => repeat(count / 2, (at) => `#${count - 1 - 2 * at - turn}`),
  },
  list: {
    html: (key, count) => repeat(count, (at) => `<input name="${key}[${at}]" value="#${at}">`),
    data: (count, turn) => repeat(count, (at) => `#${at}-${turn}`),
  },
};

const SEARCH = '<form role="search"><input type="search" name="q"></form>';
const CARD = '<li><a href="#"><b>Title</b></a><p>Some <i>text</i></p></li>';

/** Empties the page, then gives it a search form, so many other elements, and a place for forms. */
export function setPage(elements) {
  document.body.innerHTML = `${SEARCH}<main></main><ul>${CARD.repeat(elements / 5)}</ul>`;
}

let made = 0;

/**
 * Puts two forms in the page, under names that no library has seen. `extra(id)` gives more markup
 * for the `inside` of each, and for its `outside`.
 */
export function freshForms(shape, count, extra) {
  const { html, data } = SHAPES[shape];
  const keys = [`order${made++}`, `order${made++}`];
  document.querySelector('main').innerHTML = keys
    .map((key) => {
      const { inside = '', outside = '' } = extra?.(key) ?? {};
      return `<form id="${key}">${html(key, count).join('')}${inside}</form>${outside}`;
    })
    .join('');
  return keys.map((key) => ({
    form: document.getElementById(key),
    data: [0, 1].map((turn) => ({ [key]: data(count, turn) })),
  }));
}

export const outsideButton = (id) => ({
  outside: `<button form="${id}" name="save" value="draft">Save</button>`,
});
