import { createHash, randomBytes } from 'node:crypto';
import { hostname } from 'node:os';

const MACHINE = createHash('sha256').update(hostname()).digest('hex').slice(0, 8);

/** It names the process, since on SQLite nothing else can tell at once that a server has died. */
export function newServerId(): string {
  return `${MACHINE}-${process.pid}-${randomBytes(8).toString('hex')}`;
}

/** False where it can't be told. */
export function hasProcessEnded(serverId: string): boolean {
  const [machine, pid] = serverId.split('-');
  if (machine !== MACHINE) return false;
  try {
    // Signal 0 is not sent: it only asks whether the process exists.
    process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}
