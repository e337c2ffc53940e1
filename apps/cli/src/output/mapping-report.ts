import { columnTitle, type PlannedSheet } from '#client';
import type { ColumnMatch } from '#matching';
import { t } from '#messages';
import type { Replacement } from '#protocol';
import { printable } from './terminal.js';

const MOST_VALUES_SHOWN = 5;
const PLAIN_WORD = /^[\w=.,:@%+/-]+$/;

/** Where each column goes and why, which are left out, and where those might go. */
export function mappingLines(
  name: string,
  planned: PlannedSheet,
  matches: readonly ColumnMatch[],
): string[] {
  const { importer, columns, fixed = [] } = planned.plan;
  const headers = columns.map(({ header }) => header);
  const plain: string[] = [];
  const explained: string[] = [];
  const remembered: string[] = [];
  const leftOut: string[] = [];
  const hints: string[] = [];

  for (const [position, { header, field, createOnly }] of columns.entries()) {
    const title = columnTitle(header, position);
    const { sure, offers = [] } = matches[position] ?? {};
    if (field === undefined) {
      leftOut.push(title);
      for (const offer of offers)
        hints.push(`    ${mapOption(headers, position, offer.field)}  (${offer.reason})`);
      continue;
    }
    const pair = field === header ? field : `${title} → ${field}`;
    if (!sure || sure.isObvious) plain.push(pair);
    else explained.push(`  ${pair}: ${sure.reason}`);
    if (createOnly)
      explained.push(
        `  ${t('note.createOnly', { column: title, field })} To change that too: ${mapOption(headers, position, field)}`,
      );
    const values = planned.columns[position]?.saved ?? [];
    if (values.length > 0)
      remembered.push(`  Values of ${title}, as confirmed before: ${describeValues(values)}`);
  }

  return [
    `${name} → ${importer}`,
    ...(plain.length > 0 ? [`  Columns: ${plain.join(', ')}`] : []),
    ...explained,
    ...remembered,
    ...fixed.map(({ field, value }) => `  In every row: ${field} = ${value}`),
    ...(leftOut.length > 0 ? [`  Left out: ${leftOut.join(', ')}`] : []),
    ...(hints.length > 0 ? ['  Not sure enough to apply:', ...hints] : []),
  ];
}

function describeValues(values: readonly Replacement[]): string {
  const shown = values
    .slice(0, MOST_VALUES_SHOWN)
    .map(([from, to]) => `${from} → ${to || 'blank'}`);
  const more = values.length - shown.length;
  return shown.join(', ') + (more > 0 ? `, and ${more} more` : '');
}

/** Ready to paste into a shell. A column whose header can't name it goes by its position. */
function mapOption(headers: readonly string[], position: number, field: string): string {
  const header = headers[position] ?? '';
  const isNameable =
    /^[^#\s]/.test(header) &&
    header === printable(header).trim() &&
    headers.indexOf(header) === headers.lastIndexOf(header);
  const choice = `${isNameable ? header : `#${position + 1}`}=${field}`;
  return `--map ${PLAIN_WORD.test(choice) ? choice : `'${choice.replaceAll("'", `'\\''`)}'`}`;
}
