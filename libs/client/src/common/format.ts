import { list, LOCALE, msg, t } from '#messages';
import { OUTCOMES, type Counts, type UndoState } from '#protocol';

const BYTE_UNITS = ['B', 'kB', 'MB', 'GB', 'TB'];
const wholeNumbers = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 0 });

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
  if (seconds < 10) return t('duration.seconds', { seconds: Math.max(seconds, 0.1).toFixed(1) });
  const whole = Math.round(seconds);
  if (whole < 60) return t('duration.seconds', { seconds: whole });
  const minutes = Math.floor(whole / 60);
  if (minutes < 60) return t('duration.minutes', { minutes, seconds: whole % 60 });
  return t('duration.hours', { hours: Math.floor(minutes / 60), minutes: minutes % 60 });
}

/** "1,200 read: 1,190 created, 10 failed". */
export function describeCounts(counts: Counts): string {
  const outcomes = OUTCOMES.filter((outcome) => counts[outcome] > 0 || outcome === 'failed');
  const parts = outcomes.map((outcome) =>
    msg('counts.outcome', { outcome, count: counts[outcome] }),
  );
  return t('counts.all', { read: counts.read, outcomes: list(parts) });
}

/** For the command's own output, which is plain English. */
export function formatRows(count: number): string {
  return `${formatCount(count)} ${count === 1 ? 'row' : 'rows'}`;
}

/** What to call a column, whose header may be blank. */
export function columnTitle(header: string | undefined, position: number): string {
  return header === undefined || header === ''
    ? t('sheet.columnTitle', { number: position + 1 })
    : header;
}

export function describeWait(queuePlace: number): string {
  return t('waiting.inQueue', { queuePlace });
}

export function describeUndo({ total, done, leftAlone }: UndoState): string {
  return t('undo.progress', { total, done, leftAlone });
}
