import { msg, type Message } from '#messages';

/** The reader could not give the row's cells as they were meant. It fails. */
const ROW_FAULTS = ['stray_quote', 'row_too_large'] as const;
export type RowFault = (typeof ROW_FAULTS)[number];

/** The row is certainly no data. It is skipped, unless a person keeps that very row. */
const NON_DATA = ['header', 'fence', 'total'] as const;
export type NonData = (typeof NON_DATA)[number];

/** The row may be no data. It fails, unless a person keeps it. */
const ROW_DOUBTS = [
  'total_label',
  'sum',
  'note',
  'subheading',
  'second_table',
  'shifted',
  'cut_off',
  'joined_lines',
] as const;
export type RowDoubt = (typeof ROW_DOUBTS)[number];

/** What a reader has found wrong with a row as a whole. */
export type RowFlag = RowFault | NonData | RowDoubt;

export function isRowFault(flag: unknown): flag is RowFault {
  return isAmong(ROW_FAULTS, flag);
}

export function isNonData(flag: unknown): flag is NonData {
  return isAmong(NON_DATA, flag);
}

export function isRowDoubt(flag: unknown): flag is RowDoubt {
  return isAmong(ROW_DOUBTS, flag);
}

export function isRowFlag(flag: unknown): flag is RowFlag {
  return isRowFault(flag) || isNonData(flag) || isRowDoubt(flag);
}

const REASONS = {
  header: 'flag.header',
  fence: 'flag.fence',
  total: 'flag.total',
  total_label: 'flag.total_label',
  sum: 'flag.sum',
  note: 'flag.note',
  subheading: 'flag.subheading',
  second_table: 'flag.second_table',
  shifted: 'flag.shifted',
  cut_off: 'flag.cut_off',
  joined_lines: 'flag.joined_lines',
} as const;

export function reasonForFlag(flag: NonData | RowDoubt, count = 1): Message {
  return msg(REASONS[flag], { count });
}

function isAmong(flags: readonly unknown[], flag: unknown): boolean {
  return flag !== undefined && flags.includes(flag);
}
