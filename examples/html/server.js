// Stands in for your backend: it serves the page, and gets its user a short-lived token.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';

const DEFAULT_URL = 'http://localhost:3000';
const { ROWGATE_URL = DEFAULT_URL, ROWGATE_TOKEN, PORT = 8080 } = process.env;

const FILES = new Map([
  ['/', ['index.html', 'text/html']],
  ['/page.js', ['page.js', 'text/javascript']],
  ['/page.css', ['page.css', 'text/css']],
  ['/logo.svg', ['logo.svg', 'image/svg+xml']],
]);

async function importToken() {
  const response = await fetch(`${ROWGATE_URL}/tokens`, {
    method: 'POST',
    headers: { authorization: `Bearer ${ROWGATE_TOKEN}`, 'content-type': 'application/json' },
    // A real backend names the user who is signed in, and gives their scope.
    body: JSON.stringify({ user: { id: 1, name: 'Ada' }, importers: ['customers'] }),
  });
  const { token, error } = await response.json();
  if (error) throw new Error(error.message);
  return token;
}

async function answer({ method, url }) {
  if (method === 'POST' && url === '/import-token') return [200, 'text/plain', await importToken()];
  if (!FILES.has(url)) return [404, 'text/plain', 'Not found'];
  const [name, type] = FILES.get(url);
  const text = await readFile(new URL(name, import.meta.url), 'utf8');
  return [200, type, text.replaceAll(DEFAULT_URL, ROWGATE_URL)];
}

const server = createServer(async (request, response) => {
  const [status, type, body] = await answer(request).catch(({ message }) => [
    502,
    'text/plain',
    message,
  ]);
  response.writeHead(status, { 'content-type': type }).end(body);
});
server.listen(PORT, '127.0.0.1', () => {
  console.log(`The example is at http://localhost:${server.address().port}`);
});
