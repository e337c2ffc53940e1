import type { FileOptions } from '#protocol';
import { t } from '../../i18n/text.js';

/** How spreadsheet programs put cells on the clipboard. In one column, `1,5` must not be split. */
const CELLS: FileOptions = { encoding: 'utf-8', delimiter: '\t', quote: '"', escape: 'double' };

/** Gives nothing unless the clipboard has several cells. */
export function fileOfCells(
  clipboard: DataTransfer,
): { file: File; options: FileOptions } | undefined {
  const text = clipboard.getData('text/plain');
  if (!/[\t\r\n]/.test(text.trim())) return undefined;
  const isTable = text.includes('\t') || /<table\b/i.test(clipboard.getData('text/html'));
  return {
    file: new File([text], t('fileStep.pastedName')),
    options: isTable ? CELLS : { encoding: CELLS.encoding },
  };
}
