import { sumCounts, type ImportDetails, type ImportState } from '#protocol';

export type Timeline = ImportDetails['timeline'];

/** Enough for a chart, and small enough to be rewritten with every batch. */
const MOST_MOMENTS = 120;

export const NEW_TIMELINE: Timeline = [[0, 0]];

/** Notes a change if rows were read by it, or a pause ended with it. */
export function extended(timeline: Timeline, before: ImportState, after: ImportState): Timeline {
  const { read } = sumCounts(after.sheets);
  const [lastMs = 0, lastRead] = timeline.at(-1) ?? [];
  const setsOff = after.status === 'running' && before.status !== 'running';
  if (read === lastRead && !setsOff) return timeline;

  // An all-or-nothing import may begin again, and another server's clock may be behind.
  const kept = timeline.filter(([, earlier]) => earlier <= read);
  return thinned([...kept, [Math.max(lastMs, after.updatedAt - after.startedAt), read]]);
}

/** Drops the moment whose neighbours are closest, which keeps the rest evenly spread. */
function thinned(timeline: Timeline): Timeline {
  if (timeline.length <= MOST_MOMENTS) return timeline;
  const spans = timeline.slice(2).map(([ms], index) => ms - (timeline[index]?.[0] ?? 0));
  return timeline.toSpliced(spans.indexOf(Math.min(...spans)) + 1, 1);
}
