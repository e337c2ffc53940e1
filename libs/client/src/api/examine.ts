import { t } from '#messages';
import { RowgateError, type SheetPreview, type WriteOptions } from '#protocol';
import { fileFromBlob, type FileSource, type Workbook } from '#sheets';
import type { Doubt } from '#values';
import { columnTitle } from '../common/format.js';
import type { Connection } from '../connection/connection.js';
import { withRetries } from '../connection/with-retries.js';
import type { Choices, Spelling } from '../planning/choices.js';
import { findImporter, type LayoutQuestion } from '../planning/choose-layout.js';
import { namesOf } from '../planning/choose-sheets.js';
import { describeCreateOnly, describeNote } from '../planning/describe-note.js';
import { describeFlagged } from '../planning/flagged-rows.js';
import { type OpenSheet, openSheets } from '../planning/open-sheets.js';
import { type PlannedSheet, planSheet } from '../planning/plan-sheet.js';
import { chooseForImporter, type MatchedSheet } from '../planning/script-choices.js';
import { surveySheet } from '../planning/survey.js';
import type { Column, FileOptions, Findings } from './types.js';

export interface Examination {
  workbook: Workbook;
  sheet: OpenSheet;
  matched: MatchedSheet;
  planned: PlannedSheet;
  findings: Findings;
}

export const OPTIONS: Spelling = {
  sheet: 'the option "sheet"',
  replace: "mode: 'replace'",
  map: (header, field) => `mapping: { '${header}': '${field}' }`,
};

/** Every pass over the file stops at its next read once `signal` aborts. */
export function sourceOf({
  file,
  fileName,
  signal,
}: Pick<FileOptions, 'file' | 'fileName' | 'signal'>): FileSource {
  if (typeof (file as Partial<Blob> | undefined)?.arrayBuffer !== 'function')
    throw new RowgateError(
      'bad_request',
      'The option "file" must be a File or a Blob. In Node, use fs.openAsBlob.',
    );
  const source = fileFromBlob(file, fileName ?? (file as { name?: string }).name ?? 'file');
  return {
    ...source,
    async read(start, end) {
      signal?.throwIfAborted();
      return source.read(start, end);
    },
  };
}

/** Reads, matches and surveys one sheet, as the command does. */
export async function examine(
  connection: Connection,
  options: FileOptions & WriteOptions,
): Promise<Examination> {
  const { importer } = options;
  if (!importer) throw new RowgateError('bad_request', 'The option "importer" is needed.');
  const choices = {
    ...choicesIn(options),
    findImporter: (name: string) => findImporter(withRetries(connection), name),
  };
  const { workbook, sheets } = await openSheets(sourceOf(options), choices, 'first');
  const [sheet] = sheets;
  if (!sheet?.columns.length) throw new RowgateError('unreadable_file', 'The sheet is empty.');

  const matched = await chooseForImporter(withRetries(connection), importer, sheet, options);
  const survey = await surveySheet(sheet.table);
  const planned = planSheet(matched.choices, survey);
  const columns = planned.columns.map(({ plan: { header, field }, doubt }, position): Column => ({
    header,
    field: field ?? null,
    suggestions: (matched.matches[position]?.offers ?? []).map((offer) => offer.field),
    doubt: doubt && describeDoubt(doubt, columnTitle(header, position)),
  }));

  const notes = [
    ...survey.flagged.map((group) => describeFlagged(group, options.keepDoubtfulRows)),
    ...survey.notes.map(describeNote),
    ...describeCreateOnly(planned.plan),
  ];
  const others = workbook.sheets.filter((each) => each !== sheet.sheet);
  if (others.length > 0) notes.push(t('note.otherSheets', { sheets: namesOf(others) }));
  const layout = planned.questions.find((question) => question.kind === 'layout');
  return {
    workbook,
    sheet,
    matched,
    planned,
    findings: { sheet: planned.plan.name, columns, notes, doubt: layout && describeLayout(layout) },
  };
}

/** Adds what the server foresees. A program that shows only the notes must say it too. */
export function withPreview(
  findings: Findings,
  { noUndo }: Pick<SheetPreview, 'noUndo'> = {},
): Findings {
  if (noUndo === undefined) return findings;
  return {
    ...findings,
    noUndo,
    notes: [...findings.notes, t('note.noUndo', { why: noUndo })],
  };
}

function choicesIn({ importer, sheet, mapping = {}, fixed = {}, ...rest }: FileOptions): Choices {
  return {
    ...rest,
    to: importer,
    sheetsOf: sheet === undefined ? undefined : () => [[sheet]],
    map: Object.entries(mapping),
    fixed: Object.entries(fixed).map(([field, value]) => ({ field, value })),
    spelling: OPTIONS,
  };
}

function describeLayout({ text, answers }: LayoutQuestion): Findings['doubt'] {
  const meanings = answers.map(({ options, meaning }) => `${JSON.stringify(options)} (${meaning})`);
  return {
    message: `${text} Give ${meanings.join(', or ')}.`,
    answers: answers.map(({ options }) => options),
  };
}

function describeDoubt(
  { convention, value, row, readings }: Doubt,
  title: string,
): Column['doubt'] {
  const meanings = readings.map(({ choice, meaning }) => `'${choice}' for ${meaning}`);
  return {
    option: convention,
    choices: readings.map(({ choice }) => choice),
    message: `${value} in row ${row} of ${title} can be read in more than one way. Set ${convention} to ${meanings.join(', or ')}.`,
  };
}
