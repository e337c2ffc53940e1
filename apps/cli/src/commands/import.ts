import {
  describeStall,
  formatBytes,
  formatDuration,
  formatRows,
  resumedJob,
  runImport,
  StallWatch,
  withRetries,
  type Connection,
  type ImportJob,
} from '#client';
import { hasEnded, isBusy, messageOf, sumCounts, type ImportState } from '#protocol';
import type { FileSource } from '#sheets';
import { EXIT, exitCodeFor, UsageError } from '../common/exit-codes.js';
import { withLocalFile } from '../common/local-file.js';
import { collectSooner, peakMemory } from '../common/memory.js';
import type { ServerOptions } from '../common/options.js';
import { FailedRowsOutput } from '../output/failed-rows-output.js';
import { createProgressDisplay } from '../output/progress.js';
import { changeLines, failureLines, stateLines } from '../output/report.js';
import { printJson, say } from '../output/terminal.js';
import type { PlanOptions } from '../planning/plan-import.js';
import { examineFile, newJob } from '../planning/prepare-job.js';
import type { ReadingOptions } from '../planning/reading-options.js';
import { withServer, type ServerLink } from '../server/server-link.js';

export interface ImportOptions extends ServerOptions, ReadingOptions, PlanOptions {
  resume?: string;
  failedRows?: string;
}

interface Run {
  state: ImportState;
  /** Rows read by this run, which after a resume is not all of them. */
  rows: number;
  seconds: number;
  wasInterrupted: boolean;
}

const FAILED_ROWS_SHOWN = 10;

export async function importFile(path: string, options: ImportOptions): Promise<void> {
  const { to, sheet, settings, resume, failedRows } = options;
  if ((to ?? sheet ?? settings ?? resume) === undefined) {
    throw new UsageError('Name the importer or table with --to.');
  }
  collectSooner();
  // A private server ends with the command, and failed rows are only known at the end.
  const detach =
    options.background === true && options.url !== undefined && failedRows === undefined;
  const output =
    failedRows === undefined ? undefined : await FailedRowsOutput.claim(failedRows, path);
  // A pipe may be reading the earlier file, so that goes only once the input is open, or can't be.
  await withLocalFile(path, async (file) => {
    await output?.clear();
    const abandonment = new AbortController();
    const makeJob = beginJob(file, options, abandonment.signal);
    const work = async (link: ServerLink): Promise<void> => {
      const run = await send(link, await makeJob(link.connection), detach);
      process.exitCode =
        detach && isBusy(run.state.status) ? EXIT.ok : exitCodeFor(run.state, run.wasInterrupted);
      const notes = output ? await saveFailedRows(output, link.connection, run.state) : [];
      await report(link, run, notes, options.json ?? false);
    };
    await withServer(options, work, { waitsToOpen: true }).finally(() => abandonment.abort());
  }).catch(async (error: unknown) => {
    await output?.clear();
    throw error;
  });
}

/** Sets about reading the file at once, while a private server is still starting. */
function beginJob(
  file: FileSource,
  options: ImportOptions,
  signal: AbortSignal,
): (connection: Connection) => Promise<ImportJob> {
  const { resume } = options;
  if (resume !== undefined)
    return (connection) => resumedJob(withRetries(connection), file, resume);
  let onConnected: (connection: Connection) => void;
  const connected = new Promise<Connection>((resolve) => (onConnected = resolve));
  const examined = examineFile(file, options, connected, signal);
  // It is awaited once there is a connection; until then a refusal must not count as unhandled.
  examined.catch(() => undefined);
  return async (connection) => {
    onConnected(connection);
    return newJob(connection, await examined, options);
  };
}

async function send(link: ServerLink, job: ImportJob, detach: boolean): Promise<Run> {
  const { connection } = link;
  const display = createProgressDisplay();
  const stalls = new StallWatch((isStalled) => {
    if (isStalled) display.note(describeStall());
  });
  const interruption = new AbortController();
  const startedAt = performance.now();
  let first: ImportState | undefined;

  // Only once: a second Ctrl-C ends the command without waiting.
  const cancel = (): void => {
    display.note(
      first?.atomic || first?.dryRun ? 'Cancelling.' : 'Cancelling. The rows so far are kept.',
    );
    interruption.abort();
  };
  // Whatever ends the command wants it gone, not cancelled: the import stays ready to resume.
  const leave = (): void => connection.close();
  process.once('SIGINT', cancel).once('SIGTERM', leave);
  link.note = (line) => display.note(line);
  const onState = (state: ImportState): void => {
    if (!first) display.note(`Import ${state.id} is running.`);
    first ??= state;
    display.show(state);
    stalls.see(state);
  };

  try {
    const state = await runImport(connection, job, {
      onState,
      detach,
      signal: interruption.signal,
    });
    const rows = sumCounts(state.sheets).read - sumCounts((first ?? state).sheets).read;
    const seconds = (performance.now() - startedAt) / 1000;
    return { state, rows, seconds, wasInterrupted: interruption.signal.aborted };
  } catch (error) {
    if (!first || (await hasEndedOnServer(connection, job.id))) throw error;
    const cause = messageOf(error).replace(/\.?$/, '.');
    throw new Error(`${cause} ${howToResume(job)}`, { cause: error });
  } finally {
    link.note = say;
    process.off('SIGINT', cancel).off('SIGTERM', leave);
    stalls.stop();
    display.stop();
  }
}

function howToResume({ id }: ImportJob): string {
  return `The rows so far are kept. To go on, import the same file to the same place with --resume ${id}.`;
}

async function hasEndedOnServer(connection: Connection, id: string): Promise<boolean> {
  const details = await connection.request('status', { id }).catch(() => undefined);
  return details !== undefined && hasEnded(details.state.status);
}

/** The import's result is reported whether or not this works. */
async function saveFailedRows(
  output: FailedRowsOutput,
  connection: Connection,
  state: ImportState,
): Promise<string[]> {
  try {
    return await output.write(connection, state);
  } catch (error) {
    process.exitCode = EXIT.refused;
    return [
      `rowgate: ${messageOf(error)} Try again with: rowgate status ${state.id} --failed-rows FILE`,
    ];
  }
}

async function report(
  link: ServerLink,
  { state, rows, seconds }: Run,
  notes: string[],
  json: boolean,
): Promise<void> {
  // The result stands even if the server goes away before it has listed the failed rows.
  const failures = await failureLines(link.connection, state.id, FAILED_ROWS_SHOWN).catch(() => []);
  const changes = await changeLines(link.connection, state, FAILED_ROWS_SHOWN).catch(() => []);
  const memory = { command: peakMemory(), server: await link.close() };
  const serverMemory = memory.server === undefined ? '' : `, server ${formatBytes(memory.server)}`;

  for (const line of [...changes, ...failures, ...stateLines(state)]) say(line);
  if (isBusy(state.status))
    say(`  The server goes on by itself. Follow it with: rowgate status ${state.id}`);
  else
    say(
      `  ${formatDuration(seconds)}, ${formatRows(Math.round(rows / seconds))} a second, ` +
        `peak memory ${formatBytes(memory.command)}${serverMemory}`,
    );
  for (const line of notes) say(line);
  if (json) printJson({ ...state, seconds, peakMemory: memory });
}
