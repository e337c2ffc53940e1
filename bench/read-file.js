// node read-file.js rowgate|glance|sheetjs FILE
// Plain JavaScript, so that no TypeScript loader counts towards its time and memory.
import { readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';

const [reader, path] = process.argv.slice(2);
const result = { rows: 0, faults: 0, cents: 0 };

/** The sum of the balances shows that the values were read, and costs next to nothing. */
function count(balance) {
  result.rows++;
  result.cents += Math.round(Number(balance) * 100);
}

async function readWithRowgate(firstChunkOnly) {
  const { glanceAtWorkbook, openWorkbook } = await import('#sheets');
  const handle = await open(path);
  const file = {
    name: path,
    size: (await handle.stat()).size,
    async read(start, end) {
      const buffer = Buffer.allocUnsafe(end - start);
      const { bytesRead } = await handle.read(buffer, 0, buffer.length, start);
      return buffer.subarray(0, bytesRead);
    },
  };
  const { sheets } = await (firstChunkOnly ? glanceAtWorkbook : openWorkbook)(file);
  const table = await sheets[0].open();
  const column = table.header.indexOf('balance');
  for await (const { rows } of table.chunks()) {
    for (const { cells, flag } of rows) {
      if (flag) result.faults++;
      count(cells[column]);
    }
    if (firstChunkOnly && result.rows > 0) break;
  }
  await handle.close();
}

async function readWithSheetJs() {
  const XLSX = await import('@e965/xlsx');
  const leanest = { dense: true, cellText: false, cellHTML: false, cellFormula: false };
  const book = XLSX.read(readFileSync(path), leanest);
  const [header, ...rows] = book.Sheets[book.SheetNames[0]]['!data'];
  const column = header.findIndex(({ v }) => v === 'balance');
  for (const row of rows) count(row[column].v);
}

/** On Linux, `maxRSS` starts from what the parent held when it made this process. */
function peakBytes() {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS * 1024;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]) * 1024;
}

const start = performance.now();
await (reader === 'sheetjs' ? readWithSheetJs() : readWithRowgate(reader === 'glance'));
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ ...result, seconds, peak: peakBytes() }));
