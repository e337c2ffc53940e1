// Preloaded into a server, since SQLite has no connection for a gate to stand in. It stops at each
// commit and each write of an import's state, until the gate of sqlite-gate.ts has answered.
import { BetterSqlite3QueryRunner } from 'typeorm/driver/better-sqlite3/BetterSqlite3QueryRunner.js';

const WRITES_STATE = /^UPDATE rowgate_(imports|sheets) /;
const { query } = BetterSqlite3QueryRunner.prototype;
let transaction = '';
let pause;

/** As MySQL's driver would send it. */
function withValues(text, parameters) {
  const values = [...parameters];
  return text.replaceAll('"', '').replaceAll('?', () => {
    const value = values.shift();
    return typeof value === 'string' ? `'${value}'` : String(value);
  });
}

async function tellGate(report) {
  const request = { method: 'POST', body: JSON.stringify(report) };
  await (await fetch(process.env.SQLITE_GATE_URL, request)).text();
}

async function throughGate(report, run) {
  await tellGate({ ...report, moment: 'before' });
  const result = await run();
  await tellGate({ ...report, moment: 'after' });
  return result;
}

BetterSqlite3QueryRunner.prototype.query = async function (text, parameters = [], ...rest) {
  // SQLite blocks the thread, so no other statement can come between a commit and its answer.
  while (pause) await pause;
  const run = () => query.call(this, text, parameters, ...rest);
  const statement = withValues(text, parameters);
  transaction = statement.startsWith('BEGIN') ? '' : transaction + statement;

  const isMidway = WRITES_STATE.test(statement);
  if (!isMidway && statement !== 'COMMIT') return run();
  const result = throughGate({ statements: isMidway ? statement : transaction, isMidway }, run);
  pause = Promise.allSettled([result]).then(() => (pause = undefined));
  return result;
};
