import { fork } from 'node:child_process';
import { once } from 'node:events';
import { Controller, Get, Module, ValidationPipe } from '@nestjs/common';
import { WsAdapter } from '@nestjs/platform-ws';
import { SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import helmet from 'helmet';
import { of } from 'rxjs';
import { io } from 'socket.io-client';
import { WebSocket } from 'ws';
import { RowgateModule } from '#importer';
import { defer } from '../support/cleanup.js';
import { createDatabase } from '../support/databases.js';
import { importPlanned } from '../support/plans.js';
import { connect, csv } from '../support/rowgate.js';
import { openSocket, plainDataSource, startHost } from './host.js';
import { goods, SCHEMA, SHOP } from './shop.js';

@WebSocketGateway()
class ChatGateway {
  @SubscribeMessage('say') say() {
    return 'heard';
  }
}

@Controller()
class HomeController {
  @Get('home') home() {
    return 'home';
  }
}

const newDataSource = async () => plainDataSource(await createDatabase('SQLite', SCHEMA));

async function expectImports(url: string) {
  const { sheet } = await importPlanned(await connect(url, 'ada'), csv('sku', 'a'), {
    to: 'goods',
  });
  expect(sheet).toMatchObject({ status: 'completed', created: 1 });
}

it("works beside the host's gateway, guards, pipes and interceptors", async () => {
  const { app, origin, url, close } = await startHost(await newDataSource(), SHOP, {
    providers: [ChatGateway],
    prepare: (host) =>
      host
        .useGlobalGuards({ canActivate: (context) => context.getClass() === ChatGateway })
        .useGlobalPipes(
          new ValidationPipe({
            forbidNonWhitelisted: true,
            whitelist: true,
            transformerPackage: {},
          }),
        )
        .useGlobalInterceptors({ intercept: () => of('wrapped') }),
  });
  const chat = io(origin, { transports: ['websocket'], forceNew: true });
  defer(() => chat.close());
  expect(await chat.emitWithAck('say', {})).toBe('wrapped');
  await expectImports(url);
  expect((await fetch(`${url}/`)).status).toBe(200);
  await close();
  expect(app.getHttpServer().listening).toBe(false);
});

it('works beside the ws adapter', async () => {
  const { origin, url } = await startHost(await newDataSource(), SHOP, {
    providers: [ChatGateway],
    prepare: (app) => app.useWebSocketAdapter(new WsAdapter(app)),
  });
  await expectImports(url);
  const chat = new WebSocket(origin);
  defer(() => chat.terminate());
  await once(chat, 'open');
  chat.send(JSON.stringify({ event: 'say' }));
  const [answer] = await once(chat, 'message');
  expect(String(answer)).toBe('"heard"');
});

it('runs on Fastify', async () => {
  const host = fork('test/module/fastify-host.js', { execArgv: [] });
  defer(() => host.kill());
  const [origin] = await once(host, 'message');
  const page = await fetch(`${origin}/rowgate`);
  expect([page.url, page.status]).toEqual([`${origin}/rowgate/`, 200]);
  expect(page.headers.get('content-security-policy')).toContain('wasm-unsafe-eval');
  const { sheet } = await importPlanned(await connect(page.url), csv('n', '1'));
  expect(sheet).toMatchObject({ status: 'completed', created: 1 });
  host.disconnect();
  expect(await once(host, 'exit')).toEqual([0, null]);
});

it("serves its pages under any path, with headers that differ from the host's", async () => {
  const options = { ...SHOP, path: '/tools/import', allowedOrigins: ['https://app.example'] };
  const { app, origin, close } = await startHost(await newDataSource(), options, {
    controllers: [HomeController],
    prepare: (host) =>
      host.setGlobalPrefix('api').use(helmet({ xFrameOptions: { action: 'deny' } })),
  });
  const url = `${origin}/tools/import`;
  await expectImports(url);

  const page = await fetch(url);
  expect([page.url, await page.text()]).toEqual([`${url}/`, expect.stringContaining('Rowgate')]);
  expect(page.headers.get('content-security-policy')).toContain('wasm-unsafe-eval');
  const frame = await fetch(`${url}/widget.html`, { method: 'HEAD' });
  expect(frame.headers.get('x-frame-options')).toBeNull();
  expect(frame.headers.get('content-security-policy')).toContain(
    "frame-ancestors 'self' https://app.example;",
  );
  const loader = await fetch(`${url}/widget.js`, { method: 'HEAD' });
  expect(loader.headers.get('cross-origin-resource-policy')).toBe('cross-origin');

  const home = await fetch(`${origin}/api/home`);
  expect([await home.text(), home.headers.get('x-frame-options')]).toEqual(['home', 'DENY']);
  expect(home.headers.get('content-security-policy')).not.toContain('wasm');

  let closings = 0;
  const server = app.getHttpServer();
  const closeServer = server.close.bind(server);
  server.close = (...rest) => (closings++, closeServer(...rest));
  await close();
  expect(closings).toBe(1);
});

it("gives importers the host's providers, and keeps other sites off its cookies", async () => {
  @Module({ providers: [{ provide: 'banned', useValue: ['b'] }], exports: ['banned'] })
  class RulesModule {}

  const rowgate = RowgateModule.forRootAsync({
    imports: [RulesModule],
    inject: ['banned'],
    useFactory: (banned) => ({
      authenticate: (_, { headers }) => SHOP.authenticate(headers.cookie),
      importers: [
        {
          ...goods,
          checkBatch: (rows) =>
            rows.filter(({ sku }) => banned.includes(sku)).map((row) => ({ row, message: 'No.' })),
        },
      ],
    }),
  });
  const { url } = await startHost(await newDataSource(), rowgate);
  const from = (headers) => openSocket(url, undefined, { cookie: 'ada', ...headers });
  const origin = 'https://shop.example';
  expect((await from({ origin })).refusal).toMatchObject({ code: 'forbidden_origin' });
  expect((await from({ origin, 'x-forwarded-host': 'shop.example' })).refusal).toBeUndefined();

  const { ask } = await from({ origin, host: 'shop.example' });
  const columns = [{ header: 'sku', field: 'sku' }];
  const plan = { sheets: [{ name: 'a', importer: 'goods', columns, reading: {} }] };
  await ask('start', { id: 'a', plan, file: { name: 'a', size: 1, fingerprint: 'a' } });
  const rows = Buffer.from('[[2, ["a"]], [3, ["b"]]]');
  const { result } = await ask('batch', { id: 'a', sheet: 0, after: 0, progress: 1, rows });
  expect(result.state.sheets[0]).toMatchObject({ created: 1, failed: 1 });
});

it.each([
  [{ authenticate: undefined }, /`authenticate`.*open-to-anyone/],
  [{ authenticate: true }, /`authenticate`/],
  [{ alowedOrigins: [] }, /`alowedOrigins` is not an option/],
  [{ recheckMs: 50 }, /`recheckMs` is not an option/],
  [{ allowedOrigins: ['https://a.example/'] }, /`allowedOrigins.0`/],
  [{ path: 'rowgate' }, /`path`/],
  [{ window: 0 }, /`window`/],
  [{ migrations: 'host' }, /rowgateMigrations/],
  [{ importers: [{ ...goods, scop: () => ({}) }] }, /"goods": `scop` is not an option/],
  [{ importers: [{ ...goods, scope: { shopId: 1 } }] }, /"goods": `scope`/],
  [{ importers: [{ ...goods, fields: { sku: { lable: 'a' } } }] }, /`fields.sku.lable`/],
])('refuses to start with %j', async (change, message) => {
  await expect(startHost(await newDataSource(), { ...SHOP, ...change })).rejects.toThrow(message);
});
