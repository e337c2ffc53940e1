import { t } from '#messages';
import { errorCell, isBlankCell, type Cell, type SourceRow } from '#protocol';
import { checkColumnCount } from '../common/limits.js';
import type { Effort, RawChunk, RawWorkbook } from '../common/raw-sheet.js';
import type { TextChunk } from '../text/decode.js';
import { jsonCell, visitMembers } from './members.js';
import { invalidJson, RecordSplitter, type JsonKind } from './record-splitter.js';

interface RecordChunk {
  records: string[];
  progress: number;
}

const GLANCE_RECORDS = 200;

/** A CSV may begin with a bracket too, as in `[id],[name]`. */
export function jsonKindOf(head: string): JsonKind | undefined {
  if (/^\s*\{\s*("[^\n]*?"\s*:|\}\s*(\{|$))/.test(head)) return 'lines';
  const startsArray = /^\s*\[\s*([{[]|\]\s*$|("[^"\n]*"|-?[\d.]+|null|true|false)\s*,)/;
  return startsArray.test(head) ? 'array' : undefined;
}

/** The keys are row 1 and the records follow, as they would in a spreadsheet. */
export async function openJson(
  name: string,
  text: () => AsyncIterable<TextChunk>,
  kind: JsonKind,
  effort: Effort,
): Promise<Omit<RawWorkbook, 'reading'>> {
  const columns = await findColumns(readRecords(name, text(), kind), effort);

  async function* read(): AsyncGenerator<RawChunk> {
    if (columns.size === 0) return;
    let number = 1;
    yield {
      rows: [{ number, cells: [...columns.keys()].map((key) => key.toWellFormed()) }],
      progress: 0,
    };
    for await (const { records, progress } of readRecords(name, text(), kind)) {
      const rows: SourceRow[] = [];
      for (const record of records) {
        const cells = cellsOf(record, columns);
        number++;
        if (!cells.every(isBlankCell)) rows.push({ number, cells });
      }
      yield { rows, progress };
    }
  }

  return {
    format: kind === 'array' ? 'JSON' : t('fileKind.jsonLines'),
    sheets: [{ name, hidden: false, layout: 'records', read }],
  };
}

async function* readRecords(
  name: string,
  chunks: AsyncIterable<TextChunk>,
  kind: JsonKind,
): AsyncGenerator<RecordChunk> {
  const splitter = new RecordSplitter(name, kind);
  let count = 0;
  for await (const { text, progress } of chunks) {
    const records = splitter.push(text);
    for (const record of records) {
      count++;
      try {
        JSON.parse(record);
      } catch {
        throw invalidJson(name, count);
      }
    }
    yield { records, progress };
  }
  splitter.end();
}

async function findColumns(
  chunks: AsyncIterable<RecordChunk>,
  effort: Effort,
): Promise<Map<string, number>> {
  const columns = new Map<string, number>();
  const add = (key: string): void => {
    // The copy lets go of the chunk that the key was cut from.
    if (!columns.has(key)) columns.set(structuredClone(key), columns.size);
    checkColumnCount(columns.size);
  };
  let count = 0;
  for await (const { records, progress } of chunks) {
    for (const record of records) visitMembers(record, add);
    count += records.length;
    if (effort.glance && count >= GLANCE_RECORDS) break;
    effort.onProgress(progress);
  }
  return columns;
}

function cellsOf(record: string, columns: Map<string, number>): Cell[] {
  const cells = new Array<Cell>(columns.size).fill('');
  visitMembers(record, (key, json) => {
    const column = columns.get(key);
    // Only a glance can have missed a key.
    if (column === undefined) return;
    const cell = jsonCell(json);
    const isClash = cells[column] !== '' && JSON.stringify(cells[column]) !== JSON.stringify(cell);
    cells[column] = isClash ? errorCell('repeatedMember', json.toWellFormed()) : cell;
  });
  return cells;
}
