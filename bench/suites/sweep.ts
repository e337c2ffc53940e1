import { strictEqual } from 'node:assert';
import { writeFileSync } from 'node:fs';
import { Connection, runImport } from '#client';
import { DEFAULT_WINDOW } from '#protocol';
import { customerJob } from '../customer-job.js';
import { BenchDatabase } from '../database.js';
import { median, medianSeconds } from '../report.js';
import { withServer } from '../server.js';
import { digestOf } from '../shape.js';
import { CUSTOMERS } from '../shapes/customers.js';
import { compare, timed, type BenchOptions, type Measurement } from '../suite.js';
import { drawSweep, type SweepPoint } from '../sweep-chart.js';

const BATCH_ROWS = [250, 1000, 2500, 5000, 10_000];
const WINDOWS = [1, 2, 4, 8];
const AUTOMATIC = 'Automatic';
/** There are so many cases that each gets only a part of the rows. */
const SHARE = 1 / 4;

/** Fixed batch sizes and windows beside the automatic choice, on a running server. */
export async function sweepSuite(options: BenchOptions): Promise<void> {
  const rows = Math.ceil(options.rows * SHARE);
  const digest = digestOf(CUSTOMERS, rows);
  const job = await customerJob(0, rows);
  const settings = WINDOWS.flatMap((window) => BATCH_ROWS.map((size) => ({ window, size })));
  const nameOf = (size: number, window: number): string => `${size} rows, window ${window}`;
  const chosenSizes: number[] = [];

  async function send(url: string, batchRows?: number): Promise<Measurement> {
    const connection = await Connection.open({ url });
    let read = 0;
    const seconds = await timed(async () => {
      const { status } = await runImport(connection, job, {
        batchRows,
        onState({ sheets: [sheet] }) {
          if (batchRows === undefined && sheet && sheet.read > read)
            chosenSizes.push(sheet.read - read);
          read = Math.max(read, sheet?.read ?? 0);
        },
      });
      strictEqual(status, 'completed');
    }).finally(() => connection.close());
    return { seconds };
  }

  await BenchDatabase.use(async (database) => {
    const sending = (flags: string[], batchRows?: number): Promise<Measurement> =>
      withServer(['--database', database.url, ...flags], ({ url }) => send(url, batchRows));
    const results = await compare(
      [
        database.checkedCase(AUTOMATIC, digest, () => sending([])),
        ...settings.map(({ size, window }) =>
          database.checkedCase(nameOf(size, window), digest, () =>
            sending(['--window', String(window)], size),
          ),
        ),
      ],
      options,
    );

    const speedOf = (name: string): number => rows / medianSeconds(results.get(name));
    const points: SweepPoint[] = settings
      .filter(({ size, window }) => results.has(nameOf(size, window)))
      .map(({ size, window }) => ({ size, window, speed: speedOf(nameOf(size, window)) }));
    const automatic = {
      size: median(chosenSizes),
      window: DEFAULT_WINDOW,
      speed: speedOf(AUTOMATIC),
    };
    const best = Math.max(...points.map(({ speed }) => speed));
    console.log(
      `\nThe automatic choice, ${automatic.size} rows at the median, ` +
        `takes ${(best / automatic.speed).toFixed(2)}× the time of the best fixed one.`,
    );
    if (options.chart !== undefined) writeFileSync(options.chart, drawSweep(points, automatic));
  });
}
