export interface BenchOptions {
  /** For generated files. It is removed at the end. */
  folder: string;
  rows: number;
  runs: number;
  /** Runs only the first case, which is the yardstick, and those whose name holds this. */
  only: string;
}

export type Suite = (options: BenchOptions) => Promise<void>;

export interface Measurement {
  seconds: number;
  /** Peak resident bytes, by process. */
  memory?: Record<string, number>;
}

export interface Case {
  name: string;
  /** Must check its own result, and reject if it is wrong. */
  run: () => Promise<Measurement>;
}

/** Runs the cases in turn, in alternating order, and prints a table against the first. */
export async function compare(allCases: Case[], { runs, only }: BenchOptions): Promise<void> {
  const cases = allCases.filter(({ name }, index) => index === 0 || name.includes(only));
  const results = new Map(cases.map((each) => [each, [] as Measurement[]]));
  for (let run = 0; run < runs; run++) {
    for (const each of run % 2 === 0 ? cases : cases.toReversed()) {
      const measurement = await each.run();
      results.get(each)?.push(measurement);
      console.error(`  ${each.name}: ${measurement.seconds.toFixed(2)} s`);
    }
  }

  const [yardstick = []] = results.values();
  console.log('\n| Case | Median seconds | Range | Against the first | Peak memory |');
  console.log('| --- | --- | --- | --- | --- |');
  for (const [{ name }, measurements] of results) {
    const seconds = measurements.map((each) => each.seconds);
    const range = `${Math.min(...seconds).toFixed(1)}–${Math.max(...seconds).toFixed(1)}`;
    const ratio = (median(measurements) / median(yardstick)).toFixed(2);
    console.log(
      `| ${name} | ${median(measurements).toFixed(1)} | ${range} | ${ratio}× | ${peaks(measurements)} |`,
    );
  }
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

function median(measurements: Measurement[]): number {
  const sorted = measurements.map(({ seconds }) => seconds).sort((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? 0) + (sorted[Math.ceil(middle)] ?? 0)) / 2;
}

function peaks(measurements: Measurement[]): string {
  return Object.keys(measurements[0]?.memory ?? {})
    .map((process) => {
      const peak = Math.max(...measurements.map(({ memory }) => memory?.[process] ?? 0));
      return `${process} ${Math.round(peak / 1e6)} MB`;
    })
    .join(', ');
}
