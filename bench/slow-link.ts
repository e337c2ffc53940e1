import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';

export interface Link {
  roundTripMs: number;
  /** In each direction. Without it, only the delay is felt. */
  megabitsPerSecond?: number;
}

/** Puts a delaying proxy on loopback in front of a server, for as long as `work` lasts. */
export async function throughLink<Result>(
  serverUrl: string,
  link: Link,
  work: (url: string) => Promise<Result>,
): Promise<Result> {
  const proxy = createServer({ noDelay: true, allowHalfOpen: true }, (client) => {
    const port = Number(new URL(serverUrl).port);
    const server = connect({ port, host: '127.0.0.1', noDelay: true, allowHalfOpen: true });
    passOn(client, server, link);
    passOn(server, client, link);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  try {
    return await work(`http://127.0.0.1:${(proxy.address() as AddressInfo).port}`);
  } finally {
    proxy.close();
  }
}

function passOn(from: Socket, to: Socket, link: Link): void {
  const { roundTripMs, megabitsPerSecond = Infinity } = link;
  const bytesPerMs = (megabitsPerSecond * 1000) / 8;
  // Timers of different lengths may overtake each other, so each just takes the queue's next step.
  const steps: (() => void)[] = [];
  let freeAt = 0;

  function later(bytes: number, step: () => void): void {
    const now = performance.now();
    freeAt = Math.max(freeAt, now) + bytes / bytesPerMs;
    steps.push(step);
    setTimeout(() => steps.shift()?.(), freeAt - now + roundTripMs / 2);
  }

  from.on('data', (bytes) => later(bytes.length, () => to.write(bytes)));
  from.on('end', () => later(0, () => to.end()));
  from.on('error', () => to.destroy());
}
