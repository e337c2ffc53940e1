import {
  columnTitle,
  describeCounts,
  describeUndo,
  describeWait,
  formatCount,
  formatRows,
  type Connection,
} from '#client';
import { render } from '#messages';
import {
  cellText,
  describeRemark,
  type ColumnPlan,
  type FailedRow,
  type ImportState,
} from '#protocol';
import { shortened, tableLines } from './terminal.js';

const VALUE_WIDTH = 32;

export function stateLines(state: ImportState): string[] {
  const { id, status, reason, sheets, dryRun, undo, queuePlace } = state;
  const sheetLines = sheets.flatMap((sheet) => {
    const removed = sheet.removed === undefined ? '' : `; ${formatCount(sheet.removed)} removed`;
    const parked =
      sheet.status === 'waiting' && sheet.parked
        ? `${formatRows(sheet.parked.rows)} received`
        : undefined;
    return [
      `  ${sheet.name} → ${sheet.importer}: ${parked ?? describeCounts(sheet)}${removed}`,
      ...(sheet.remarks ?? []).map((remark) => `    ${render(describeRemark(remark))}`),
    ];
  });
  const ending = dryRun ? ' Nothing was changed.' : '';
  return [
    `${dryRun ? 'Dry run' : 'Import'} ${id}: ${status}.${reason === undefined ? '' : ` ${reason}`}${ending}`,
    ...(queuePlace ? [`  ${describeWait(queuePlace)}`] : []),
    ...sheetLines,
    ...(undo ? [`  Undo: ${describeUndo(undo)}`] : []),
  ];
}

/** A dry run's sample of updates, old value beside new. */
export async function changeLines(
  connection: Connection,
  { id, dryRun, sheets }: ImportState,
  limit: number,
): Promise<string[]> {
  const lines: string[] = [];
  const shown = (value: string | null = null): string => shortened(value ?? '(blank)', VALUE_WIDTH);
  for (const [sheet, { name }] of dryRun ? sheets.entries() : []) {
    const updates = (await connection.request('changes', { id, sheet })).filter(
      ({ outcome }) => outcome === 'updated',
    );
    const rows = updates
      .slice(0, limit)
      .flatMap(({ number, key, values }) =>
        values.map(({ label, before, after }) => [
          String(number),
          shown(key),
          label,
          shown(before),
          shown(after),
        ]),
      );
    if (rows.length > 0)
      lines.push(
        ...titledTable(
          `The first changes from ${name}:`,
          ['Row', 'Key', 'Field', 'Now', 'Would be'],
          rows,
        ),
      );
  }
  return lines;
}

export async function leftAloneLines(
  connection: Connection,
  { id, undo }: ImportState,
  limit: number,
): Promise<string[]> {
  if (!undo?.leftAlone) return [];
  const { rows } = await connection.request('leftAlone', { id, offset: 0, limit });
  const title = `Rows left alone (${howMany(rows.length, undo.leftAlone)}):`;
  return titledTable(
    title,
    ['Table', 'Row', 'Reason'],
    rows.map(({ table, key, label, message }) => [
      table,
      label === undefined ? key : `${label} (${key})`,
      message,
    ]),
  );
}

function titledTable(title: string, head: string[], rows: string[][]): string[] {
  return [title, ...tableLines(head, rows).map((line) => `  ${line}`)];
}

function howMany(shown: number, total: number): string {
  return shown < total ? `first ${shown} of ${formatCount(total)}` : String(total);
}

/** The first failed rows of each sheet, with a line for each of their problems. */
export async function failureLines(
  connection: Connection,
  id: string,
  limit: number,
): Promise<string[]> {
  const { state, plan } = await connection.request('status', { id });
  const lines: string[] = [];
  for (const [sheet, { name, failed }] of state.sheets.entries()) {
    if (failed === 0) continue;
    const { rows } = await connection.request('failures', { id, sheet, after: 0, limit });
    const columns = plan.sheets[sheet]?.columns ?? [];
    const title = `Failed rows in ${name} (${howMany(rows.length, failed)}):`;
    lines.push(
      ...titledTable(
        title,
        ['Row', 'Column', 'Value', 'Problem'],
        rows.flatMap((row) => problemRows(row, columns)),
      ),
    );
  }
  return lines;
}

function problemRows({ number, cells, problems }: FailedRow, columns: ColumnPlan[]): string[][] {
  return problems.map(({ column, field = '', message }) => {
    if (column === undefined) return [String(number), field, '', message];
    const value = shortened(cellText(cells[column]), VALUE_WIDTH);
    return [String(number), columnTitle(columns[column]?.header, column), value, message];
  });
}
