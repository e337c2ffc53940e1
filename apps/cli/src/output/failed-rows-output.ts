import { fstatSync } from 'node:fs';
import { open, rm, stat } from 'node:fs/promises';
import { format as formatPath, parse } from 'node:path';
import {
  failedRowsFile,
  findLastTry,
  formatRows,
  withRetries,
  type Connection,
  type FileFormat,
} from '#client';
import { countRemaining, hasEnded, type ImportState } from '#protocol';
import { REASON_HEADER } from '#sheets';
import { UsageError } from '../common/exit-codes.js';
import { formatOfPath, OutputFile } from './output-file.js';

const CSV_START = Buffer.from(`\ufeff${REASON_HEADER}`);

/** Where `--failed-rows` goes. */
export class FailedRowsOutput {
  private constructor(
    private readonly file: OutputFile,
    private readonly format: FileFormat,
    private readonly input: string | undefined,
  ) {}

  /** Refuses a path that won't do. */
  static async claim(path: string, input?: string): Promise<FailedRowsOutput> {
    const format = formatOfPath(path);
    if (!format) throw new UsageError('--failed-rows needs a name that ends in .csv or .xlsx.');
    await refuseInput(path, input);
    return new FailedRowsOutput(await OutputFile.at(path), format, input);
  }

  /** Removes an earlier run's file, which would look like this run's if this one wrote none. */
  clear(): Promise<void> {
    return this.file.remove();
  }

  /** Gives a line for each file that it wrote. */
  async write(connection: Connection, { id }: ImportState): Promise<string[]> {
    const { file, format } = this;
    const details = await findLastTry(withRetries(connection), id);
    const { state } = details;
    const counts = state.sheets.map((_, sheet) => countRemaining(details, sheet));
    const total = counts.reduce((sum, count) => sum + count, 0);
    const save = async (target: OutputFile, count: number, sheet?: number): Promise<string> => {
      await target.write(failedRowsFile(withRetries(connection), state.id, { format, sheet }));
      return describeFile(target.path, count, state);
    };
    if (format === 'xlsx') return [await save(file, total)];

    // A CSV file holds one sheet, so each further one gets a file beside it.
    const first = Math.max(
      0,
      counts.findIndex((count) => count > 0),
    );
    const lines = [await save(file, counts[first] ?? 0, first)];
    for (const [sheet, failed] of [...counts.entries()].slice(1)) {
      const path = this.pathOfSheet(sheet);
      if (sheet > first && failed > 0) {
        await refuseInput(path, this.input);
        lines.push(await save(await OutputFile.at(path), failed, sheet));
      } else if (await isFailedRowsCsv(path)) {
        await rm(path);
      }
    }
    return lines;
  }

  private pathOfSheet(sheet: number): string {
    const { dir, name, ext } = parse(this.file.path);
    return formatPath({ dir, name: `${name}.sheet${sheet + 1}`, ext });
  }
}

/** By identity, since a link or another spelling names the same file. */
async function refuseInput(path: string, input: string | undefined): Promise<void> {
  const output = await stat(path, { bigint: true }).catch(() => undefined);
  if (!output || input === undefined) return;
  const source =
    input === '-'
      ? fstatSync(process.stdin.fd, { bigint: true })
      : await stat(input, { bigint: true }).catch(() => undefined);
  if (source?.dev === output.dev && source.ino === output.ino) {
    throw new UsageError(`${path} is the file to import. Give --failed-rows another name.`);
  }
}

async function isFailedRowsCsv(path: string): Promise<boolean> {
  if (!(await stat(path).catch(() => undefined))?.isFile()) return false;
  const handle = await open(path);
  try {
    const { buffer } = await handle.read(Buffer.alloc(CSV_START.length));
    return buffer.equals(CSV_START);
  } finally {
    await handle.close();
  }
}

function describeFile(path: string, count: number, state: ImportState): string {
  const soFar = hasEnded(state.status) ? '' : ' so far';
  if (count === 0 && state.retryOf !== undefined)
    return `  No failed row is left${soFar}, so ${path} has only a header.`;
  if (count === 0) return `  No row failed${soFar}, so ${path} has only a header.`;
  const wroteNothing = state.dryRun || state.atomic || state.status === 'undone';
  const advice = wroteNothing
    ? "The import's other rows are not in the table either."
    : 'Correct it, and import it with the same options.';
  return `  Wrote the ${formatRows(count)} that failed${soFar} to ${path}. ${advice}`;
}
