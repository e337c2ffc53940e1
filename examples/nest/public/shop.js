/* global document, launchRowgate */
const form = document.querySelector('#sign-in');
let token;

form.addEventListener('submit', async (event) => {
  event.preventDefault();
  const body = new URLSearchParams(new FormData(form));
  const response = await fetch('/sign-in', { method: 'POST', body });
  if (!response.ok) {
    document.querySelector('#problem').textContent = 'That user or password is wrong.';
    return;
  }
  ({ token } = await response.json());
  form.hidden = true;
  document.querySelector('main').hidden = false;
  await showProducts();
});

document.querySelector('#import').addEventListener('click', () => {
  launchRowgate({ url: '/rowgate', token, importer: 'products', onComplete: showProducts });
});

async function showProducts() {
  const response = await fetch('/products', { headers: { authorization: `Bearer ${token}` } });
  const items = (await response.json()).map(({ sku, name, price }) => {
    const item = document.createElement('li');
    item.textContent = `${sku}: ${name}, ${price.toFixed(2)}`;
    return item;
  });
  document.querySelector('#products').replaceChildren(...items);
}
