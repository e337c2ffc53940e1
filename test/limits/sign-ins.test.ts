import { rawLine, signedInLine } from '../support/raw-line.js';
import { NUMBERS_TABLE, startRowgate, type Setup } from '../support/rowgate.js';
import { createToken, trade } from '../support/tokens.js';

const TRADE = { user: { id: 'u' }, importers: ['t'] };

async function begin(setup: Setup = {}) {
  const limits = { maxFailedSignIns: 2 };
  const { db, url } = await startRowgate('SQLite', [NUMBERS_TABLE], {
    token: 'known',
    limits,
    ...setup,
  });
  const signIn = async (token?: string, from?: string) =>
    (await rawLine(url, from ? { 'x-forwarded-for': from } : {})).signIn(token);
  return { url, signIn, fresh: await createToken(db, 'fresh') };
}

it('rule 29: an address that keeps failing learns nothing, and tokens that have worked still do', async () => {
  const { url, signIn, fresh } = await begin();
  const guesses = await Promise.all(['a', 'b', 'c', 'd'].map((token) => signIn(token)));
  expect(guesses.sort()).toEqual(['rate_limited', 'rate_limited', 'unauthorized', 'unauthorized']);
  expect(await signIn(fresh)).toBe('rate_limited');
  expect(await signIn('known')).toBe('ok');
  expect(await signIn((await trade(url, 'known', TRADE)).token)).toBe('ok');
});

it('does not count asking without a token', async () => {
  const { signIn, fresh } = await begin();
  for (let tries = 0; tries < 3; tries++) expect(await signIn()).toBe('unauthorized');
  expect(await signIn(fresh)).toBe('ok');
});

it('counts the token route, the metrics and refreshes together with sockets', async () => {
  const { url, signIn } = await begin({ limits: { maxFailedSignIns: 3 } });
  const line = await signedInLine(url, 'known');
  const metrics = () => fetch(`${url}/metrics`, { headers: { authorization: 'Bearer b' } });
  expect((await trade(url, 'a', TRADE)).status).toBe(401);
  expect((await metrics()).status).toBe(401);
  expect(await line.request('refresh', { token: 'c' })).toBe('unauthorized');

  expect(await trade(url, 'd', TRADE)).toMatchObject({
    status: 429,
    error: { code: 'rate_limited' },
  });
  expect((await metrics()).status).toBe(429);
  expect(await line.request('refresh', { token: 'e' })).toBe('rate_limited');
  expect(await signIn('f')).toBe('rate_limited');
});

it.each([
  ['203.0.113.1', '203.0.113.1:4711', '198.51.100.9, 203.0.113.1', '203.0.113.2'],
  ['2001:db8::1', '2001:db8::2', '[2001:db8::3]:4711', '2001:db8:1::1'],
])("tells a proxy's visitors apart, such as %s", async (first, second, third, other) => {
  const { signIn, fresh } = await begin();
  await signIn('a', first);
  await signIn('b', second);
  expect(await signIn(fresh, third)).toBe('rate_limited');
  expect(await signIn(fresh, other)).toBe('ok');
});

it('does not believe a proxy that it does not trust', async () => {
  const { signIn, fresh } = await begin({ trustedProxies: [] });
  await signIn('a', '203.0.113.1');
  await signIn('b', '203.0.113.2');
  expect(await signIn(fresh, '203.0.113.3')).toBe('rate_limited');
});
