import { msg, t, type Message } from '#messages';
import { checkWholeSize } from './common/limits.js';
import type { RawWorkbook } from './common/raw-sheet.js';
import { damaged, wrongKind } from './common/signatures.js';
import type { TextChunk } from './text/decode.js';

/** The first tag that is no declaration or comment. */
const ROOT = /<(?:[\w-]+:)?([a-z][\w-]*)/i;

/** An HTML page or an XML workbook, which programs often save with the name of an xls file. */
export async function openMarkup(
  name: string,
  chunks: AsyncIterable<TextChunk>,
): Promise<Omit<RawWorkbook, 'reading'>> {
  let markup = '';
  for await (const { text } of chunks) {
    markup += text;
    checkWholeSize(name, markup.length);
  }

  const head = markup.slice(0, 64 * 1024).replace(/<!--[^]*?(-->|$)/g, '');
  const root = ROOT.exec(head)?.[1]?.toLowerCase();
  if (root === 'workbook') {
    checkNoZeroBlock(name, markup, msg('fileKind.excelXml'));
    const { readExcelXml } = await import('./workbook/excel-xml.js');
    return { format: t('fileKind.excelXml'), sheets: await readExcelXml(name, markup) };
  }
  if (root === 'document' && head.includes('opendocument.spreadsheet')) {
    checkNoZeroBlock(name, markup, msg('fileKind.fods'));
    const { readOdsContent } = await import('./ods/open-ods.js');
    const sheets = await readOdsContent(name, [{ text: markup, progress: 1 }]);
    return { format: t('fileKind.fods'), sheets };
  }
  if (/^\s*<\?xml/.test(head) && root !== 'html' && root !== 'table') {
    throw wrongKind(name, msg('fileKind.otherXml'));
  }
  checkNoZeroBlock(name, markup, msg('fileKind.html'));
  const { readHtmlTables } = await import('./workbook/html-tables.js');
  return { format: t('fileKind.html'), sheets: readHtmlTables(name, markup) };
}

/**
 * A crash or a broken download leaves zeros in place of rows, and the tags around them may still
 * match. A single zero is no such block: programs end a string with one.
 */
function checkNoZeroBlock(name: string, markup: string, kind: Message): void {
  if (markup.includes('\0\0')) throw damaged(name, kind);
}
