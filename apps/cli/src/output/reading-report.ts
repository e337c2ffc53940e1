import {
  columnTitle,
  describeNote,
  type PlannedColumn,
  type PlannedSheet,
  type SheetSurvey,
} from '#client';
import type { ReadOptions } from '#protocol';
import type { SheetNote } from '#sheets';

const DELIMITER_NAMES: Record<string, string> = {
  ',': 'commas',
  ';': 'semicolons',
  '\t': 'tabs',
  '|': 'bars',
};
const OPTION_FOR = { dateOrder: '--date-order', decimal: '--decimal', latestYear: '--latest-year' };

export function describeReading({ encoding, delimiter, headerRow }: ReadOptions): string {
  const parts = [
    encoding,
    delimiter && `separated by ${DELIMITER_NAMES[delimiter] ?? `"${delimiter}"`}`,
    headerRow === 'none' ? 'no header row' : `header in row ${headerRow ?? 1}`,
  ];
  return parts.filter((part) => part !== undefined).join(', ');
}

/** Each guess that was made, and each thing that the person should know, with its option. */
export function findingLines(
  { plan: { reading }, columns }: PlannedSheet,
  survey: SheetSurvey,
): string[] {
  const guesses = columns.flatMap(({ plan, guesses = [], doubt }, position) =>
    guesses
      .filter(({ convention }) => convention !== doubt?.convention)
      .map(
        ({ convention, reason }) =>
          `  ${columnTitle(plan.header, position)}: ${reason} (${OPTION_FOR[convention]})`,
      ),
  );
  return [`  Read as: ${describeReading(reading)}`, ...guesses, ...noteLines(survey)];
}

export function noteLines({ notes }: SheetSurvey): string[] {
  return notes.map((note) => `  ${describeNote(note)} ${adviceFor(note)}`.trimEnd());
}

export function doubtLines(columns: readonly PlannedColumn[]): string[] {
  return columns.flatMap(({ plan, doubt }, position) => {
    if (!doubt) return [];
    const { convention, value, row, reason, readings } = doubt;
    return [
      `What does ${value} mean in row ${row} of ${columnTitle(plan.header, position)}? ${reason}`,
      ...readings.map(
        ({ choice, meaning }) => `  ${OPTION_FOR[convention]} ${choice}  reads it as ${meaning}`,
      ),
    ];
  });
}

function adviceFor({ kind, row }: SheetNote): string {
  if (kind === 'footer') return `End above it with --last-row ${row - 1}.`;
  if (kind === 'rows_above') return 'Choose another header with --header-row.';
  if (kind === 'hidden_rows') return 'Leave them out with --skip-hidden-rows.';
  return kind === 'merged_cells' ? 'Repeat a value with --fill-down HEADER.' : '';
}
