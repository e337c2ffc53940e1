import type { ImportDetails } from '#protocol';

/** The mean speed between two moments, which are milliseconds since the start. */
export interface Span {
  from: number;
  to: number;
  rowsPerSecond: number;
}

/** Batches land unevenly, so shorter spans would show only noise. */
const MOST_SPANS = 30;

export function spansOf(timeline: ImportDetails['timeline']): Span[] {
  const [end = 0] = timeline.at(-1) ?? [];
  const shortest = Math.max(1, end / MOST_SPANS);
  const spans: Span[] = [];
  let [from, readBefore] = [0, 0];
  for (const [to, read] of timeline) {
    const leavesShortRest = to < end && end - to < shortest;
    if (to - from < shortest || leavesShortRest) continue;
    // The count goes back when an all-or-nothing import starts over.
    spans.push({ from, to, rowsPerSecond: (Math.max(0, read - readBefore) * 1000) / (to - from) });
    [from, readBefore] = [to, read];
  }
  return spans;
}

/** The next number up that is round, and has a round half. */
export function roundCeiling(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(Math.max(1, value)));
  const steps = [2, 3, 4, 6, 8, 10];
  return unit * (steps.find((step) => step * unit >= value) ?? 10);
}
