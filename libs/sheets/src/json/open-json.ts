import { t } from '#messages';
import { RowgateError } from '#protocol';
import type { Effort, RawSheet, RawWorkbook } from '../common/raw-sheet.js';
import type { TextChunk } from '../text/decode.js';
import type { JsonKind } from './json-kind.js';
import { invalidJson, RecordSplitter } from './record-splitter.js';
import { addColumns, sheetOfRecords, type Columns, type RecordChunk } from './records.js';
import { isValidJson } from './value-reader.js';
import { openWrappedLists } from './wrapped-lists.js';

const GLANCE_RECORDS = 200;

/** With `offersLists`, the lists of records in a file that is one object come first, as sheets. */
export async function openJson(
  name: string,
  text: () => AsyncIterable<TextChunk>,
  kind: JsonKind,
  effort: Effort,
  offersLists: boolean,
): Promise<Omit<RawWorkbook, 'reading'>> {
  const passes = withRisingProgress(effort);
  const openRecords = async (): Promise<RawSheet> => {
    const read = (): AsyncIterable<RecordChunk> => readRecords(name, text(), kind);
    return sheetOfRecords(name, await findColumns(read(), passes), read);
  };
  const format = kind === 'array' ? 'JSON' : t('fileKind.jsonLines');
  if (kind === 'array' || !offersLists) return { format, sheets: [await openRecords()] };

  const lists = await orLimit(openWrappedLists(name, text, passes));
  if (lists instanceof RowgateError) {
    // Lists that are too many or too wide for sheets may still fit in the cells of a record.
    const records = await orLimit(openRecords());
    if (records instanceof RowgateError) throw lists;
    return { format, sheets: [records] };
  }
  if (lists.sheets.length === 0) return { format, sheets: [await openRecords()] };

  const wrapper = lists.isWhole ? await orLimit(openRecords()) : undefined;
  const sheets = lists.sheets.map((sheet): RawSheet => ({ ...sheet, role: 'list' }));
  if (wrapper && !(wrapper instanceof RowgateError)) sheets.push({ ...wrapper, role: 'wrapper' });
  return { format: 'JSON', sheets };
}

/** Returns the refusal for a limit, instead of throwing it. */
async function orLimit<T>(opening: Promise<T>): Promise<T | RowgateError> {
  try {
    return await opening;
  } catch (error) {
    if (error instanceof RowgateError && error.code === 'limit_exceeded') return error;
    throw error;
  }
}

/** Either pass may be the long one, and only the first shows which. */
function withRisingProgress(effort: Effort): Effort {
  let furthest = 0;
  const onProgress = (fraction: number): void => {
    furthest = Math.max(furthest, fraction);
    effort.onProgress(furthest);
  };
  return { ...effort, onProgress };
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
      if (!isValidJson(record)) throw invalidJson(name, count);
    }
    yield { records, progress };
  }
  splitter.end();
}

async function findColumns(chunks: AsyncIterable<RecordChunk>, effort: Effort): Promise<Columns> {
  const columns: Columns = new Map();
  let count = 0;
  for await (const { records, progress } of chunks) {
    for (const record of records) addColumns(columns, record);
    count += records.length;
    if (effort.glance && count >= GLANCE_RECORDS) break;
    effort.onProgress(progress);
  }
  return columns;
}
