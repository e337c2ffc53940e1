import type { Measurement, Results } from './suite.js';

export function median(numbers: readonly number[]): number {
  const sorted = numbers.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

export function medianSeconds(measurements: readonly Measurement[] = []): number {
  return median(measurements.map(({ seconds }) => seconds));
}

function printTable(header: string[], rows: (string | number)[][]): void {
  console.log();
  for (const cells of [header, header.map(() => '---'), ...rows])
    console.log(`| ${cells.join(' | ')} |`);
}

export function printComparison(results: Results): void {
  const [yardstick] = results.values();
  const rows = Array.from(results, ([name, runs]) => {
    const seconds = runs.map((each) => each.seconds);
    return [
      name,
      formatSeconds(median(seconds)),
      `${formatSeconds(Math.min(...seconds))}–${formatSeconds(Math.max(...seconds))}`,
      `${(median(seconds) / medianSeconds(yardstick)).toFixed(2)}×`,
      byProcess(runs, 'cpu', (used) => median(used).toFixed(1)),
      byProcess(runs, 'memory', (peaks) => (Math.max(...peaks) / 1e6).toFixed(0)),
    ];
  });
  printTable(['Case', 'Seconds', 'Range', 'Ratio', 'CPU seconds', 'Peak MB'], rows);
}

function formatSeconds(seconds: number): string {
  return seconds.toFixed(seconds < 1 ? 3 : 1);
}

function byProcess(
  runs: readonly Measurement[],
  measure: 'cpu' | 'memory',
  summarise: (values: number[]) => string,
): string {
  return Object.keys(runs[0]?.[measure] ?? {})
    .map((name) => `${name} ${summarise(runs.map((run) => run[measure]?.[name] ?? NaN))}`)
    .join(', ');
}
