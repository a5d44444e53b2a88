const repeat = (count, render) => Array.from({ length: count }, (_, at) => render(at));
const SIZES = ['S', 'M', 'L', 'XL'];

function line(prefix, at) {
  const name = (key) => `name="${prefix}[${key}]"`;
  const options = SIZES.map((size) => `<option value="${size}">${size}</option>`).join('');
  return `<div><input ${name('sku')} value="SKU-${at}"><input type="number" ${name('qty')} value="${at + 1}">
    <select ${name('size')}>${options}</select><input type="checkbox" ${name('gift')} ${at % 2 ? 'checked' : ''}>
    <textarea ${name('note')}>Leave at door ${at}</textarea></div>`;
}

const lineData = (at, turn) => ({
  sku: `SKU-${turn}-${at}`,
  qty: `${at + turn + 2}`,
  size: SIZES[(at + turn) % 4],
  gift: (at + turn) % 2 === 0,
  note: `Ring bell ${at + turn}`,
});

/** Each shape's markup for so many controls, and two different data sets (`turn` 0 and 1) for it. */
export const SHAPES = {
  order: {
    html: (key, count) => repeat(count / 5, (at) => line(`${key}[lines][${at}]`, at)),
    data: (count, turn) => ({ lines: repeat(count / 5, (at) => lineData(at, turn)) }),
  },
  'bare rows': {
    html: (key, count) => repeat(count / 5, (at) => line(`${key}[]`, at)),
    data: (count, turn) => repeat(count / 5, (at) => lineData(at, turn)),
  },
  'checkbox group': {
    html: (key, count) =>
      repeat(count, (at) => `<input type="checkbox" name="${key}[]" value="v${at}" checked>`),
    data: (count, turn) => repeat(count / 2, (at) => `v${count - 1 - 2 * at - turn}`),
  },
  list: {
    html: (key, count) => repeat(count, (at) => `<input name="${key}[${at}]" value="v${at}">`),
    data: (count, turn) => repeat(count, (at) => `v${at}-${turn}`),
  },
};

let forms = 0;

/** Puts a form in the page, alone, under names that no library has seen. */
export function freshForm(shape, count) {
  const key = `order${forms++}`;
  const { html, data } = SHAPES[shape];
  document.body.innerHTML = `<form hidden>${html(key, count).join('')}</form>`;
  return {
    form: document.body.firstChild,
    key,
    data: [0, 1].map((turn) => ({ [key]: data(count, turn) })),
  };
}
