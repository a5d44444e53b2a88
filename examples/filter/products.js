const PRODUCTS = [
  { name: 'House espresso', roast: 'dark', price: 14, inStock: true },
  { name: 'Yirgacheffe', roast: 'light', price: 19, inStock: true },
  { name: 'Huila', roast: 'medium', price: 16, inStock: true },
  { name: 'Huila decaf', roast: 'medium', price: 17, inStock: false },
  { name: 'Mandheling', roast: 'dark', price: 15, inStock: true },
  { name: 'Geisha', roast: 'light', price: 42, inStock: false },
];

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

export function showProducts({ q, roast, stock, max, sort }) {
  const found = PRODUCTS.filter(
    (product) =>
      product.name.toLowerCase().includes(q.trim().toLowerCase()) &&
      roast.includes(product.roast) &&
      (product.inStock || !stock) &&
      product.price <= (max ?? Infinity),
  );
  document.getElementById('count').textContent = `${found.length} of ${PRODUCTS.length} coffees`;
  document.getElementById('products').replaceChildren(...found.sort(ORDERS[sort]).map(itemFor));
}
