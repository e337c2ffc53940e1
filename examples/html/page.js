/* global document, launchRowgate */

const options = {
  url: 'http://localhost:3000',
  importer: 'customers',
  // Asked again before each token expires.
  async token() {
    const response = await fetch('/import-token', { method: 'POST' });
    if (!response.ok) throw new Error(await response.text());
    return response.text();
  },
  color: '#0b7285',
  logo: 'logo.svg',
  onComplete({ status, created, delivered, failed }) {
    document.querySelector('output').textContent =
      `${status}: ${created + delivered} added, ${failed} failed`;
  },
};

// Rowgate writes the rows to the database.
document.querySelector('#import').addEventListener('click', () => launchRowgate(options));

// Rowgate only checks the rows, and this page gets them.
document.querySelector('#list').addEventListener('click', () => {
  launchRowgate({ ...options, onRows: (rows) => rows.forEach(list) });
});

function list({ firstName, lastName, email }) {
  const item = document.createElement('li');
  item.textContent = `${firstName} ${lastName} <${email}>`;
  document.querySelector('ul').append(item);
}
