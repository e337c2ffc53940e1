// node send.js FILE DATABASE
// The usual batched importer, as a baseline: rows as objects, 500 at a time, stop and wait.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import Papa from 'papaparse';
import { io } from 'socket.io-client';

const BATCH_ROWS = 500;

const [path, database] = process.argv.slice(2);
const server = fork(new URL('serve.js', import.meta.url), [database]);
const [port] = await once(server, 'message');
const socket = io(`http://127.0.0.1:${port}`, { transports: ['websocket'] });

const camelCase = (header) => header.replace(/_(\w)/g, (_, letter) => letter.toUpperCase());
let batch = [];

async function send() {
  const { failed } = await socket.emitWithAck('rows', batch);
  if (failed > 0) throw new Error(`${failed} rows failed.`);
  batch = [];
}

await new Promise((complete, error) => {
  Papa.parse(createReadStream(path, 'utf8'), {
    header: true,
    transformHeader: camelCase,
    skipEmptyLines: true,
    step({ data }, parser) {
      if (batch.push(data) < BATCH_ROWS) return;
      parser.pause();
      send().then(() => parser.resume(), error);
    },
    complete,
    error,
  });
});
if (batch.length > 0) await send();

socket.close();
server.disconnect();
await once(server, 'exit');
