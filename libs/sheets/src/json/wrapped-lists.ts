import { checkSheetCount } from '../common/limits.js';
import type { Effort, RawSheet } from '../common/raw-sheet.js';
import type { TextChunk } from '../text/decode.js';
import { ListScanner } from './list-scanner.js';
import { addColumns, isRecord, sheetOfRecords, type Columns, type RecordChunk } from './records.js';

interface List {
  name: string;
  columns: Columns;
  hasOtherItems: boolean;
  /** Positions in the file's text. A glance may not have seen the end. */
  start: number;
  end?: number;
}

export interface WrappedLists {
  sheets: RawSheet[];
  /** Whether the object was read to its end, which a glance may not have done. */
  isWhole: boolean;
}

/** A glance ends with the first record that reaches this far into the text. */
const GLANCE_LENGTH = 1024 * 1024;

/** The lists of records in a file that is one object. A file of several objects has none. */
export async function openWrappedLists(
  name: string,
  text: () => AsyncIterable<TextChunk>,
  effort: Effort,
): Promise<WrappedLists> {
  const { lists, isWhole } = await findLists(name, text(), effort);
  const taken = new Set([name]);
  const sheets = lists.map((list) => {
    const sheetName = unusedName(list.name, taken);
    taken.add(sheetName);
    return sheetOfRecords(sheetName, list.columns, () => readItems(name, text(), list));
  });
  return { sheets, isWhole };
}

async function findLists(
  name: string,
  chunks: AsyncIterable<TextChunk>,
  effort: Effort,
): Promise<{ lists: List[]; isWhole: boolean }> {
  const scanner = new ListScanner(name);
  const lists: List[] = [];
  const offer = (list: List): void => {
    lists.push(list);
    // The object itself is a sheet too.
    checkSheetCount(name, lists.length + 1);
  };

  let list = emptyList('', 0);
  for await (const { text, progress } of chunks) {
    for (const event of scanner.push(text)) {
      if (event.type === 'second_object') return { lists: [], isWhole: true };
      if (event.type === 'open') list = emptyList(event.name, event.start);
      else if (event.type === 'close') {
        if (list.columns.size > 0 || !list.hasOtherItems) offer({ ...list, end: event.end });
      } else if (isRecord(event.json)) {
        addColumns(list.columns, event.json);
        if (effort.glance && event.end >= GLANCE_LENGTH && list.columns.size > 0) {
          offer(list);
          return { lists, isWhole: false };
        }
      } else list.hasOtherItems = true;
    }
    effort.onProgress(progress);
  }
  scanner.end();
  return { lists, isWhole: true };
}

function emptyList(name: string, start: number): List {
  return { name, columns: new Map(), hasOtherItems: false, start };
}

/** A plan finds its sheet by name, and keys may repeat. */
function unusedName(name: string, taken: Set<string>): string {
  let unused = name;
  for (let number = 2; taken.has(unused); number++) unused = `${name} (${number})`;
  return unused;
}

/** The text before the list is decoded, but not scanned again. */
async function* readItems(
  name: string,
  chunks: AsyncIterable<TextChunk>,
  { start, end }: List,
): AsyncGenerator<RecordChunk> {
  const scanner = new ListScanner(name);
  let position = 0;
  for await (const { text, progress } of chunks) {
    const records: string[] = [];
    for (const event of scanner.push(text.slice(Math.max(0, start - position)))) {
      if (event.type === 'item') records.push(event.json);
      if (event.type !== 'close') continue;
      yield { records, progress: 1 };
      return;
    }
    position += text.length;
    const length = Math.max(0, position - start);
    yield { records, progress: end === undefined ? progress : length / (end - start) };
  }
  scanner.end();
}
