import { once } from 'node:events';
import { hasErrorCode, messageOf } from '#protocol';
import type { ServerSettings } from '#server';
import { collectSoonerFromNow, peakMemory } from '../common/memory.js';
import type { ChildMessage } from './server-process.js';
import { stopInTime } from './stop-in-time.js';

function tell(message: ChildMessage): Promise<unknown> {
  return new Promise((resolve) => process.send?.(message, resolve));
}

// Ctrl-C reaches the whole process group, and the command still needs us to carry out its cancel.
process.on('SIGINT', () => undefined);
process.on('SIGTERM', () => undefined);
const orphaned = once(process, 'disconnect');

const [settings] = (await once(process, 'message')) as [ServerSettings];
try {
  const { startServer } = await import('#server');
  const server = await startServer(settings);
  collectSoonerFromNow();
  const askedToStop = once(process, 'message');
  await tell({ type: 'ready', url: server.url });
  await Promise.race([askedToStop, orphaned]);
  stopInTime();
  await server.close();
  await tell({ type: 'stopped', peakMemory: peakMemory() });
} catch (error) {
  const isOutage = hasErrorCode(error, 'database_unavailable');
  await tell({ type: 'refused', message: messageOf(error), isOutage });
}
process.exit();
