import { printComparison } from './report.js';

export interface BenchOptions {
  /** For generated files. It is removed at the end. */
  folder: string;
  rows: number;
  runs: number;
  /** Runs only the first case, which is the yardstick, and those whose name holds this. */
  only: string;
  /** Where the sweep draws its chart. */
  chart?: string;
}

export type Suite = (options: BenchOptions) => Promise<void>;

export interface Measurement {
  seconds: number;
  /** Peak resident bytes, by process. */
  memory?: Record<string, number>;
  /** Processor seconds in all threads, by process. */
  cpu?: Record<string, number>;
}

export interface Case {
  name: string;
  /** Must check its own result, and reject if it is wrong. */
  run: () => Promise<Measurement>;
}

/** Each case's runs, by its name. */
export type Results = Map<string, Measurement[]>;

/** Runs the cases in turn, in alternating order, and prints a table against the first. */
export async function compare(allCases: Case[], { runs, only }: BenchOptions): Promise<Results> {
  const cases = allCases.filter(({ name }, index) => index === 0 || name.includes(only));
  const results: Results = new Map(cases.map(({ name }) => [name, []]));
  for (let run = 0; run < runs; run++) {
    for (const each of run % 2 === 0 ? cases : cases.toReversed()) {
      const measurement = await each.run();
      results.get(each.name)?.push(measurement);
      console.error(`  ${each.name}: ${measurement.seconds.toFixed(2)} s`);
    }
  }
  printComparison(results);
  return results;
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Adds what other processes used to a measurement. */
export function including(main: Measurement, others: Omit<Measurement, 'seconds'>): Measurement {
  return {
    ...main,
    memory: { ...main.memory, ...others.memory },
    cpu: { ...main.cpu, ...others.cpu },
  };
}
