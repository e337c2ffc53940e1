import { io, type Socket } from 'socket.io-client';
import { SOCKET_PATH, type Handshake, type Reply, type ServerEvents } from '#protocol';

/** socket.io can't type an emit whose event is generic; `request` does it from the same map. */
type AnyRequest = Record<string, (request: unknown, ack: (reply: Reply<never>) => void) => void>;

export type ClientSocket = Socket<ServerEvents, AnyRequest>;
export type SendHandshake = (handshake: Handshake) => void;

export function openSocket(url: string, introduce: (send: SendHandshake) => void): ClientSocket {
  const { origin, pathname } = new URL(url);
  const socket: ClientSocket = io(origin, {
    path: pathname.replace(/\/$/, '') + SOCKET_PATH,
    transports: ['websocket'],
    auth: introduce,
    forceNew: true,
    reconnectionDelay: 250,
    reconnectionDelayMax: 3000,
  });
  // Anything still buffered would reach the server ahead of the resume.
  return socket.on('disconnect', () => (socket.sendBuffer = []));
}

/** Drops a transport that has died without closing. The socket then reconnects. */
export function hangUp({ io: { engine } }: ClientSocket): void {
  // In Node, a socket that waits for the other end's goodbye would keep the process alive.
  const { ws } = engine.transport as unknown as { ws?: { terminate?: () => void } };
  ws?.terminate?.();
  engine.close();
}
