import { describeWait, formatCount, formatDuration, formatRows } from '#client';
import { isFullyParked, sumCounts, whyNoUndo, type ImportState } from '#protocol';

export interface Notice {
  color: 'teal' | 'yellow' | 'red' | 'gray' | 'brand';
  text: string;
}

export function noticeFor(state: ImportState): Notice | undefined {
  const { status, reason, undo, background } = state;
  if (undo && reason !== undefined) return { color: 'red', text: reason };
  if (state.queuePlace) {
    const tab =
      status === 'undoing' || isFullyParked(state)
        ? 'You can close this tab.'
        : 'Keep its tab open.';
    return {
      color: 'brand',
      text: `${describeWait(state.queuePlace)}. The server is busy, and it goes on by itself. ${tab}`,
    };
  }
  switch (status) {
    case 'receiving':
      return {
        color: 'brand',
        text: 'The rows are on their way to the server. Keep this tab open until they are all there.',
      };
    case 'running':
      return background
        ? {
            color: 'brand',
            text: 'The server has every row, and goes on by itself. You can close this tab.',
          }
        : undefined;
    case 'completed':
      return state.dryRun ? dryRunCompleted(state) : completed(state);
    case 'cancelled':
      return {
        color: 'gray',
        text: `The import was cancelled. ${reason ?? ''} ${whatStays(state)}`,
      };
    case 'failed':
      return {
        color: 'red',
        text: `${reason ?? ''} ${state.rolledBack ? 'Every failed row is listed below.' : whatStays(state)}`,
      };
    case 'undone':
      return undo?.leftAlone
        ? {
            color: 'yellow',
            text: `The import was undone, except for ${formatRows(undo.leftAlone)} listed below.`,
          }
        : { color: 'teal', text: 'The import was undone.' };
    default:
      return undefined;
  }
}

function completed(state: ImportState): Notice {
  const { read, failed } = sumCounts(state.sheets);
  const took = formatDuration((state.updatedAt - state.startedAt) / 1000);
  const obstacle = whyNoUndo(state);
  const undo = obstacle === undefined ? '' : ` It can't be undone. ${obstacle}`;
  if (read === 0) return { color: 'teal', text: 'The file has no rows below its header.' };
  if (failed === 0)
    return { color: 'teal', text: `No row failed: ${formatRows(read)} in ${took}.${undo}` };
  const where =
    state.expiresAt === undefined
      ? 'Their details have expired.'
      : 'Each is listed below with its reason.';
  return {
    color: 'yellow',
    text: `Done in ${took}, and ${formatCount(failed)} of ${formatRows(read)} failed. ${where}${undo}`,
  };
}

function dryRunCompleted({ sheets }: ImportState): Notice {
  const { failed } = sumCounts(sheets);
  const blindSpots = new Set(sheets.flatMap(({ blindSpot }) => blindSpot ?? []));
  const verdict = failed === 0 ? 'No row would fail.' : `${formatRows(failed)} would fail.`;
  const text = [
    'Nothing was changed: these are the counts that the import would give.',
    verdict,
    ...blindSpots,
  ].join(' ');
  return { color: failed === 0 && blindSpots.size === 0 ? 'teal' : 'yellow', text };
}

function whatStays({ sheets, dryRun }: ImportState): string {
  const { created, updated } = sumCounts(sheets);
  const written = created + updated;
  if (dryRun || written === 0) return 'Nothing was changed.';
  return `${formatRows(written)} had been written, and ${written === 1 ? 'stays' : 'stay'} in the database.`;
}
