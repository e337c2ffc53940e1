import { describeCounts, describeUndo, formatRows } from '#client';
import { sumCounts, type ImportState } from '#protocol';

export interface Ending {
  /** Short enough for a tab. */
  title: string;
  detail: string;
  color: 'teal' | 'yellow' | 'red' | 'gray';
}

/** How an import that is no longer busy came out, for someone who is not on its page. */
export function endingOf(state: ImportState): Ending {
  const { status, reason, undo, dryRun } = state;
  const counts = sumCounts(state.sheets);
  const kind = dryRun ? 'Dry run' : 'Import';
  const detail = describeCounts(counts);

  if (undo && reason !== undefined) return { title: 'Undo stopped', detail: reason, color: 'red' };
  if (undo) {
    const color = undo.leftAlone > 0 ? 'yellow' : 'teal';
    return { title: 'Import undone', detail: describeUndo(undo), color };
  }
  if (status === 'cancelled') return { title: `${kind} cancelled`, detail, color: 'gray' };
  if (status === 'failed')
    return { title: `${kind} failed`, detail: reason ?? detail, color: 'red' };
  if (status === 'interrupted') {
    return { title: `${kind} interrupted`, detail: 'It needs its file to go on.', color: 'yellow' };
  }
  if (counts.failed === 0) return { title: `${kind} completed`, detail, color: 'teal' };
  return { title: `${kind} done, ${formatRows(counts.failed)} failed`, detail, color: 'yellow' };
}
