import { list, msg, type Message } from '#messages';
import { reasonForFlag, type NonData } from './row-flags.js';

/** Rows that were skipped as no data, or whose key is a stored one only by its collation. */
export interface Remark {
  kind: NonData | 'other_spelling';
  count: number;
  /** The numbers of the first of them. */
  rows: number[];
  /** For the first: its key, and the stored one. */
  spellings?: [given: string, stored: string];
}

/** An import's state is sent with every batch, so it must stay small. */
const MOST_ROWS_NAMED = 10;
const LONGEST_SPELLING = 60;

export function remarkOn(kind: Remark['kind'], row: number, spellings?: [string, string]): Remark {
  if (!spellings) return { kind, count: 1, rows: [row] };
  const [given, stored] = spellings;
  return { kind, count: 1, rows: [row], spellings: [shortened(given), shortened(stored)] };
}

/** Gives one remark of each kind. */
export function withRemarks(earlier: readonly Remark[], later: readonly Remark[]): Remark[] {
  const byKind = new Map(earlier.map((remark) => [remark.kind, remark]));
  for (const remark of later) {
    const known = byKind.get(remark.kind);
    byKind.set(remark.kind, known ? joined(known, remark) : remark);
  }
  return [...byKind.values()];
}

export function describeRemark({ kind, count, rows: numbers, spellings }: Remark): Message {
  const rows = listOfRows(numbers, count);
  if (kind !== 'other_spelling')
    return msg('remark.skipped', { count, rows, reason: reasonForFlag(kind, count) });
  const [given = '', stored = ''] = spellings ?? [];
  return msg('remark.otherSpelling', { count, rows, given, stored });
}

/** `count` is how many there are, of which only the first may be named. */
export function listOfRows(numbers: readonly number[], count: number): ReturnType<typeof list> {
  const named = numbers.slice(0, MOST_ROWS_NAMED).map(String);
  const more = count - named.length;
  return list(more > 0 ? [...named, msg('remark.more', { more })] : named, 'and');
}

function joined(one: Remark, other: Remark): Remark {
  const rows = [...one.rows, ...other.rows].sort((a, b) => a - b).slice(0, MOST_ROWS_NAMED);
  const first = rows[0] === one.rows[0] ? one : other;
  return { ...first, count: one.count + other.count, rows };
}

function shortened(text: string): string {
  return text.slice(0, LONGEST_SPELLING).toWellFormed();
}
