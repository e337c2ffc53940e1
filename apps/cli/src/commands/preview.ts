import { once } from 'node:events';
import {
  askOfLayout,
  chooseForImporter,
  columnTitle,
  findImporter,
  firstRows,
  formatRows,
  planSheet,
  surveySheet,
  type Connection,
  type MatchedSheet,
  type OpenSheet,
} from '#client';
import {
  cellText,
  isNonData,
  isRowDoubt,
  type ColumnPlan,
  type RowFlag,
  type SourceRow,
} from '#protocol';
import type { Table } from '#sheets';
import { withLocalFile } from '../common/local-file.js';
import type { ServerOptions } from '../common/options.js';
import { mappingLines } from '../output/mapping-report.js';
import {
  describeReading,
  doubtLines,
  findingLines,
  layoutLines,
  noteLines,
} from '../output/reading-report.js';
import { print, printableJson, shortened, tableLines } from '../output/terminal.js';
import { openChosen } from '../planning/open-chosen.js';
import type { ReadingOptions } from '../planning/reading-options.js';

export interface PreviewOptions extends ServerOptions, ReadingOptions {
  rows: number;
}

type Targets = Map<OpenSheet, MatchedSheet>;

const CELL_WIDTH = 28;
/** Columns are aligned within a block of this many rows, so that any number can be printed. */
const ROWS_PER_BLOCK = 200;
const MOST_FLAGGED = 1000;

export function previewFile(path: string, options: PreviewOptions): Promise<void> {
  return withLocalFile(path, async (file) => {
    const { workbook, sheets } = await openChosen(file, options, 'all', (name) =>
      ask(options, (connection) => findImporter(connection, name)),
    );
    const targets = await findTargets(sheets, options);
    if (options.json) return printAsJson(sheets, targets, options.rows);

    print(`${file.name}: ${workbook.format}`);
    for (const sheet of sheets) await printSheet(sheet, targets.get(sheet), options.rows);
  });
}

async function findTargets(sheets: readonly OpenSheet[], options: ServerOptions): Promise<Targets> {
  const targets: Targets = new Map();
  if (sheets.every(({ importer }) => importer === undefined)) return targets;

  await ask(options, async (connection) => {
    for (const sheet of sheets) {
      const { importer: name } = sheet;
      if (name === undefined) continue;
      targets.set(sheet, await chooseForImporter(connection, name, sheet, {}));
    }
  });
  return targets;
}

/** Most previews need no server, and its code is slow to load. */
async function ask<Result>(
  options: ServerOptions,
  work: (connection: Connection) => Promise<Result>,
): Promise<Result> {
  const { withServer } = await import('../server/server-link.js');
  return withServer(options, ({ connection }) => work(connection));
}

async function* blocksOf(table: Table, limit: number): AsyncGenerator<SourceRow[]> {
  if (limit <= ROWS_PER_BLOCK) {
    yield await firstRows(table, limit);
    return;
  }
  let left = limit;
  for await (const { rows } of table.chunks()) {
    const taken = rows.slice(0, left);
    for (let start = 0; start < taken.length; start += ROWS_PER_BLOCK)
      yield taken.slice(start, start + ROWS_PER_BLOCK);
    left -= taken.length;
    if (left === 0) return;
  }
}

/** At least as many as the header has, and more if the row has values beyond it. */
function textsOf({ cells }: SourceRow, width: number): (string | null)[] {
  const length = Math.max(width, cells.findLastIndex((cell) => cell !== '') + 1);
  return Array.from({ length }, (_, position) => cellText(cells[position]) || null);
}

async function write(text: string): Promise<void> {
  if (!process.stdout.write(printableJson(text))) await once(process.stdout, 'drain');
}

async function printAsJson(
  sheets: readonly OpenSheet[],
  targets: Targets,
  limit: number,
): Promise<void> {
  await write('{"sheets":[');
  for (const [index, open] of sheets.entries()) {
    const { sheet, table, reading } = open;
    const target = targets.get(open);
    const facts = JSON.stringify({
      name: sheet.name,
      hidden: sheet.hidden,
      encoding: reading.encoding,
      delimiter: reading.delimiter,
      quote: reading.quote,
      escape: reading.escape,
      headerRow: reading.headerRow === 'none' ? null : reading.headerRow,
      header: table.header,
      mapping: target && headersByField(target.choices.columns),
    });
    // The rows are written as they are read, and so come after the facts.
    await write(`${index > 0 ? ',' : ''}\n${facts.slice(0, -1)},"rows":[`);
    let separator = '\n';
    const flagged: { row: number; flag: RowFlag }[] = [];
    for await (const block of blocksOf(table, limit)) {
      for (const { number: row, flag } of block)
        if (flag && flagged.length < MOST_FLAGGED) flagged.push({ row, flag });
      const rows = block.filter(({ flag }) => !isNonData(flag));
      if (rows.length === 0) continue;
      await write(
        separator +
          rows.map((row) => JSON.stringify(textsOf(row, table.header.length))).join(',\n'),
      );
      separator = ',\n';
    }
    await write(`],"flagged":${JSON.stringify(flagged)}}`);
  }
  await write(']}\n');
}

function labelOf({ number, flag }: SourceRow): string {
  if (flag === undefined) return String(number);
  if (isNonData(flag)) return `${number} (skipped)`;
  return `${number} (${isRowDoubt(flag) ? 'doubtful' : 'stray quote'})`;
}

function headersByField(columns: readonly ColumnPlan[]): Record<string, string> {
  return Object.fromEntries(
    columns.flatMap(({ header, field }) => (field === undefined ? [] : [[field, header]])),
  );
}

async function printSheet(
  open: OpenSheet,
  target: MatchedSheet | undefined,
  limit: number,
): Promise<void> {
  const { sheet, table, reading } = open;
  const { header } = table;
  print('');
  print(
    `${sheet.name}${sheet.hidden ? ' (hidden)' : ''}: ${header.length === 0 ? 'empty' : describeReading(reading)}`,
  );
  if (header.length === 0) return;

  const head = [
    'Row',
    ...header.map((text, position) => shortened(columnTitle(text, position), CELL_WIDTH)),
  ];
  for await (const rows of blocksOf(table, limit)) {
    const lines = rows.map((row) => [
      labelOf(row),
      ...textsOf(row, header.length).map((text) => shortened(text ?? '', CELL_WIDTH)),
    ]);
    await write(`${tableLines(head, lines).join('\n')}\n`);
  }

  const survey = await surveySheet(table);
  if (!target) {
    const question = askOfLayout(table.doubt, false);
    for (const line of [
      `${formatRows(survey.rows)} in all.`,
      ...noteLines(survey, reading),
      ...(question ? layoutLines(question) : []),
    ])
      print(line);
    return;
  }
  const planned = planSheet(target.choices, survey);
  const mapping = mappingLines(
    `${formatRows(survey.rows)} of ${sheet.name}`,
    planned,
    target.matches,
  );
  for (const line of ['', ...mapping, ...findingLines(planned, survey), ...doubtLines(planned)])
    print(line);
}
