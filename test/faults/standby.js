// The command, loaded ahead and held until SIGUSR2. Most of a server's start is loading its code.
import { once } from 'node:events';
import '#server';

const keepAlive = setInterval(() => undefined, 60_000);
const called = once(process, 'SIGUSR2');
console.log('Standing by');
await called;
clearInterval(keepAlive);
await import('../../dist/apps/cli/src/main.js');
