import { t } from '#messages';
import {
  cellText,
  isBlankCell,
  isNonData,
  listOfRows,
  reasonForFlag,
  type Edits,
  type NonData,
  type RowDoubt,
  type SourceRow,
} from '#protocol';

/** The rows of a sheet that are not data, or may not be, for one reason. */
export interface FlaggedRows {
  flag: NonData | RowDoubt;
  count: number;
  /** The first of them, each with the start of its text. */
  rows: { number: number; text: string }[];
}

/** Nobody goes through more than these one by one. */
const MOST_LISTED = 1000;
const LONGEST_QUOTE = 60;

export function addFlagged(groups: FlaggedRows[], flag: FlaggedRows['flag'], row: SourceRow): void {
  let group = groups.find((each) => each.flag === flag);
  if (!group) groups.push((group = { flag, count: 0, rows: [] }));
  if (group.count++ < MOST_LISTED) group.rows.push({ number: row.number, text: quoteOf(row) });
}

/** Leaves out the rows that a person has kept or left out. */
export function stillFlagged(groups: readonly FlaggedRows[], edits: Edits): FlaggedRows[] {
  const decided = new Set([...(edits.kept ?? []), ...edits.leftOut]);
  return groups.flatMap((group) => {
    const rows = group.rows.filter(({ number }) => !decided.has(number));
    const count = group.count - (group.rows.length - rows.length);
    return count > 0 ? [{ ...group, count, rows }] : [];
  });
}

export function describeFlagged(
  { flag, count, rows: listed }: FlaggedRows,
  keepsDoubtfulRows = false,
): string {
  const numbers = listed.map(({ number }) => number);
  const facts = { count, rows: listOfRows(numbers, count), reason: reasonForFlag(flag, count) };
  if (isNonData(flag)) return t('flagged.skipped', facts);
  return keepsDoubtfulRows ? t('flagged.kept', facts) : t('flagged.doubtful', facts);
}

function quoteOf({ cells }: SourceRow): string {
  const texts = cells
    .filter((cell) => !isBlankCell(cell))
    .map((cell) => cellText(cell).trim().slice(0, LONGEST_QUOTE));
  // A copy, since a slice would keep its whole chunk of the file in memory.
  return structuredClone(texts.join(' · ').slice(0, LONGEST_QUOTE).toWellFormed());
}
