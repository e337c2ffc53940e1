import { createServer, type IncomingMessage, type Server as HttpServer } from 'node:http';
import type { Duplex } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { MetadataScanner } from '@nestjs/core';
import { IoAdapter } from '@nestjs/platform-socket.io';
import type { OnGatewayConnection, OnGatewayInit } from '@nestjs/websockets';
import { GATEWAY_OPTIONS, MESSAGE_METADATA } from '@nestjs/websockets/constants.js';
import { from } from 'rxjs';
import type { Server, ServerOptions, Socket } from 'socket.io';
import { atMost } from './at-most.js';

type Gateway = OnGatewayInit & OnGatewayConnection;
type Method = (client: Socket, body: unknown) => Promise<unknown>;
type UpgradeListener = (request: IncomingMessage, socket: Duplex, head: Buffer) => void;

const GOODBYE_MS = 500;

/**
 * Binds a gateway through an adapter of its own, and gives the function that closes it. Left to
 * Nest, it would get the host's adapter, which need not be socket.io's, and the host's global guards,
 * pipes and interceptors; and closing it would close the host's server.
 */
export function bindGateway(
  gateway: Gateway,
  host: HttpServer,
  prefix: string,
  maxHttpBufferSize: number,
): () => Promise<void> {
  const options = Reflect.getMetadata(GATEWAY_OPTIONS, gateway.constructor) as ServerOptions;
  const path = prefix + options.path;
  // It never listens: it is only handed the upgrades that are ours.
  const carrier = createServer();
  const adapter = new IoAdapter(carrier);
  const server = adapter.create(0, { ...options, path, maxHttpBufferSize }) as Server;

  gateway.afterInit(server);
  server.on('connection', (client) => {
    gateway.handleConnection(client);
    adapter.bindMessageHandlers(client, handlersOf(gateway, client), (answer) =>
      from(answer as Promise<unknown>),
    );
  });

  const sockets = new Set<Duplex>();
  let isClosed = false;
  divertUpgrades(host, `${path}/`, (request, socket, head) => {
    if (isClosed) return void socket.destroy();
    sockets.add(socket.once('close', () => sockets.delete(socket)));
    carrier.emit('upgrade', request, socket, head);
  });

  return async () => {
    isClosed = true;
    // The last acknowledgements must leave first. Closing a connection waits for what is queued on it.
    await nextTurn();
    const closings = [...sockets].map(
      (socket) => new Promise((done) => socket.once('close', done)),
    );
    for (const client of server.sockets.sockets.values()) client.conn.close();
    await atMost(GOODBYE_MS, Promise.all(closings));
    server.engine.close();
    // A client that never answers the goodbye would keep the host's server from closing.
    for (const socket of sockets) socket.destroy();
  };
}

function handlersOf(
  gateway: object,
  client: Socket,
): Parameters<IoAdapter['bindMessageHandlers']>[1] {
  const prototype = Object.getPrototypeOf(gateway) as Record<string, Method>;
  return new MetadataScanner().getAllMethodNames(prototype).flatMap((methodName) => {
    const method = prototype[methodName];
    const message = method && (Reflect.getMetadata(MESSAGE_METADATA, method) as string | undefined);
    if (!method || message === undefined) return [];
    const callback = (body: unknown): Promise<unknown> => method.call(gateway, client, body);
    return { message, methodName, callback, isAckHandledManually: false };
  });
}

/** The host's listeners must not see our upgrades: the ws adapter destroys any that it doesn't know. */
function divertUpgrades(host: HttpServer, path: string, ours: UpgradeListener): void {
  const theirs = host.rawListeners('upgrade') as UpgradeListener[];
  host.removeAllListeners('upgrade');
  host.on('upgrade', (request: IncomingMessage, socket: Duplex, head: Buffer) => {
    if (request.url?.startsWith(path)) return ours(request, socket, head);
    for (const listener of theirs) listener.call(host, request, socket, head);
    if (theirs.length === 0 && host.listenerCount('upgrade') === 1) socket.destroy();
  });
}
