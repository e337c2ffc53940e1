import { OUTCOMES, type Counts, type UndoState } from '#protocol';

const BYTE_UNITS = ['B', 'kB', 'MB', 'GB', 'TB'];
const wholeNumbers = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });

export function formatCount(count: number): string {
  return wholeNumbers.format(count);
}

export function formatBytes(bytes: number): string {
  const power = Math.min(BYTE_UNITS.length - 1, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  const amount = bytes / 1000 ** power;
  const decimals = power > 0 && amount < 10 ? 1 : 0;
  return `${amount.toFixed(decimals)} ${BYTE_UNITS[power] ?? ''}`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 10) return `${Math.max(seconds, 0.1).toFixed(1)} s`;
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  const minutes = Math.floor(whole / 60);
  if (minutes < 60) return `${minutes} min ${whole % 60} s`;
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** "1,200 read: 1,190 created, 10 failed". */
export function describeCounts(counts: Counts): string {
  const outcomes = OUTCOMES.filter((outcome) => counts[outcome] > 0 || outcome === 'failed');
  const parts = outcomes.map((outcome) => `${formatCount(counts[outcome])} ${outcome}`);
  return `${formatCount(counts.read)} read: ${parts.join(', ')}`;
}

export function formatRows(count: number): string {
  return `${formatCount(count)} ${count === 1 ? 'row' : 'rows'}`;
}

/** What to call a column, whose header may be blank. */
export function columnTitle(header: string | undefined, position: number): string {
  return header === undefined || header === '' ? `Column ${position + 1}` : header;
}

export function describeWait(queuePlace: number): string {
  return `Waiting its turn: number ${formatCount(queuePlace)} in the queue`;
}

export function describeUndo({ total, done, leftAlone }: UndoState): string {
  const changes = `${formatCount(total)} ${total === 1 ? 'change' : 'changes'}`;
  const spared = leftAlone === 0 ? '' : `, ${formatRows(leftAlone)} left alone`;
  return `${formatCount(done)} of ${changes} done${spared}`;
}
