const PRODUCTS = [
  { name: 'House espresso', roast: 'dark', price: 14, inStock: true },
  { name: 'Yirgacheffe', roast: 'light', price: 19, inStock: true },
  { name: 'Huila', roast: 'medium', price: 16, inStock: true },
  { name: 'Huila decaf', roast: 'medium', price: 17, inStock: false },
  { name: 'Mandheling', roast: 'dark', price: 15, inStock: true },
  { name: 'Geisha', roast: 'light', price: 42, inStock: false },
  { name: 'Antigua', roast: 'medium', price: 18, inStock: true },
  { name: 'Cerrado', roast: 'dark', price: 12, inStock: true },
  { name: 'Kirinyaga', roast: 'light', price: 22, inStock: true },
  { name: 'Monsoon Malabar', roast: 'dark', price: 16, inStock: true },
  { name: 'Sidama', roast: 'light', price: 20, inStock: true },
  { name: 'Tarrazú', roast: 'medium', price: 21, inStock: true },
];

const PAGE_SIZE = 4;

const ORDERS = {
  name: (a, b) => a.name.localeCompare(b.name),
  price: (a, b) => a.price - b.price,
};

function itemFor({ name, roast, price, inStock }) {
  const item = document.querySelector('template').content.cloneNode(true);
  item.querySelector('b').textContent = name;
  item.querySelector('small').textContent = `${roast} roast${inStock ? '' : ', sold out'}`;
  item.querySelector('span').textContent = `€${price}`;
  return item;
}

function showPager(page, last) {
  document.getElementById('position').textContent = `Page ${page} of ${last}`;
  const targets = { previous: Math.max(page - 1, 1), next: Math.min(page + 1, last) };
  for (const [id, value] of Object.entries(targets)) {
    // With `disabled`, the button would lose the focus on the last page.
    Object.assign(document.getElementById(id), { value, ariaDisabled: value === page });
  }
}

export function showProducts({ q, roast, stock, max, sort, page: wanted }) {
  const found = PRODUCTS.filter(
    (product) =>
      product.name.toLowerCase().includes(q.trim().toLowerCase()) &&
      roast.includes(product.roast) &&
      (product.inStock || !stock) &&
      product.price <= (max ?? Infinity),
  ).sort(ORDERS[sort]);
  const last = Math.ceil(found.length / PAGE_SIZE) || 1;
  // The address may name any page.
  const page = Math.min(Math.max(parseInt(wanted) || 1, 1), last);
  const shown = found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
  document.getElementById('count').textContent = `${found.length} of ${PRODUCTS.length} coffees`;
  document.getElementById('products').replaceChildren(...shown.map(itemFor));
  showPager(page, last);
}
