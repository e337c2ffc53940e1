import {
  columnTitle,
  describeFlagged,
  describeNote,
  type LayoutQuestion,
  type PlannedSheet,
  type SheetSurvey,
} from '#client';
import { isRowDoubt, nullsOf, type ReadOptions } from '#protocol';
import type { SheetNote } from '#sheets';

const DELIMITER_NAMES: Record<string, string> = {
  ',': 'commas',
  ';': 'semicolons',
  '\t': 'tabs',
  '|': 'bars',
  ' ': 'spaces',
};
const QUOTING = { '"': undefined, "'": 'single quotes', none: 'no quoting' };
const OPTION_FOR = { dateOrder: '--date-order', decimal: '--decimal', latestYear: '--latest-year' };

export function describeReading(reading: ReadOptions): string {
  const { encoding, delimiter, quote, escape, headerRow, rowNames } = reading;
  const parts = [
    encoding,
    delimiter && `separated by ${DELIMITER_NAMES[delimiter] ?? `"${delimiter}"`}`,
    quote && QUOTING[quote],
    escape === 'backslash' ? 'backslash escapes' : undefined,
    headerRow === 'none' ? 'no header row' : `header in row ${headerRow ?? 1}`,
    rowNames ? 'row names in the first column' : undefined,
  ];
  return parts.filter((part) => part !== undefined).join(', ');
}

/** Each guess that was made, and each thing that the person should know, with its option. */
export function findingLines(
  { plan: sheet, columns }: PlannedSheet,
  survey: SheetSurvey,
): string[] {
  const { reading } = sheet;
  const nulls = nullsOf(sheet);
  const guesses = columns.flatMap(({ plan, guesses = [], doubt }, position) =>
    guesses
      .filter(({ convention }) => convention !== doubt?.convention)
      .map(
        ({ convention, reason }) =>
          `  ${columnTitle(plan.header, position)}: ${reason} (${OPTION_FOR[convention]})`,
      ),
  );
  return [
    `  Read as: ${describeReading(reading)}`,
    ...(nulls.length > 0 ? [`  No value: ${nulls.join(', ')} (--null)`] : []),
    ...guesses,
    ...noteLines(survey, reading),
  ];
}

export function noteLines(
  { notes, flagged }: SheetSurvey,
  { keepDoubtfulRows }: ReadOptions,
): string[] {
  const flaggedLines = flagged.map((group) => {
    const option = isRowDoubt(group.flag) && !keepDoubtfulRows ? ' (--keep-doubtful-rows)' : '';
    return `  ${describeFlagged(group, keepDoubtfulRows)}${option}`;
  });
  return [
    ...flaggedLines,
    ...notes.map((note) => `  ${describeNote(note)} ${adviceFor(note)}`.trimEnd()),
  ];
}

export function layoutLines({ text, answers }: LayoutQuestion): string[] {
  const flagOf = ({ headerRow, rowNames }: ReadOptions): string => {
    if (headerRow !== undefined) return `--header-row ${headerRow}`;
    return rowNames ? '--row-names' : '--no-row-names';
  };
  return [text, ...answers.map(({ options, meaning }) => `  ${flagOf(options)}  ${meaning}`)];
}

/** The layout comes alone, since its answer changes what the columns hold. */
export function doubtLines({ columns, questions }: PlannedSheet): string[] {
  const layout = questions.find((question) => question.kind === 'layout');
  if (layout) return layoutLines(layout);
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

function adviceFor({ kind }: SheetNote): string {
  if (kind === 'rows_above') return 'Choose another header with --header-row.';
  if (kind === 'hidden_rows') return 'Leave them out with --skip-hidden-rows.';
  return kind === 'merged_cells' ? 'Repeat a value with --fill-down HEADER.' : '';
}
