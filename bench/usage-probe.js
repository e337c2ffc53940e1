// Loaded into a program under test, and so into the server that it forks. Notes what each has used.
import { appendFileSync, readFileSync } from 'node:fs';

process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  // `maxRSS` would start from what the parent held when it made this process.
  const peakKb = /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1];
  const usage = {
    process: process.send ? 'server' : 'command',
    cpu: (user + system) / 1e6,
    memory: peakKb * 1024,
  };
  appendFileSync(process.env.USAGE_PROBE_FILE, `${JSON.stringify(usage)}\n`);
});
