import { msg, t } from '#messages';
import { checkWholeSize } from './common/limits.js';
import type { RawWorkbook } from './common/raw-sheet.js';
import { wrongKind } from './common/signatures.js';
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
    const { readExcelXml } = await import('./workbook/excel-xml.js');
    return { format: t('fileKind.excelXml'), sheets: await readExcelXml(name, markup) };
  }
  if (root === 'document' && head.includes('opendocument.spreadsheet')) {
    const { readOdsContent } = await import('./ods/open-ods.js');
    const sheets = await readOdsContent(name, [{ text: markup, progress: 1 }]);
    return { format: t('fileKind.fods'), sheets };
  }
  if (/^\s*<\?xml/.test(head) && root !== 'html' && root !== 'table') {
    throw wrongKind(name, msg('fileKind.otherXml'));
  }
  const { readHtmlTables } = await import('./workbook/html-tables.js');
  return { format: t('fileKind.html'), sheets: readHtmlTables(name, markup) };
}
