import { columnTitle, describeCounts, formatCount, type Connection } from '#client';
import { cellText, type ColumnPlan, type FailedRow, type ImportState } from '#protocol';
import { shortened, tableLines } from './terminal.js';

const VALUE_WIDTH = 32;

export function stateLines({ id, status, reason, sheets }: ImportState): string[] {
  return [
    `Import ${id}: ${status}.${reason === undefined ? '' : ` ${reason}`}`,
    ...sheets.map((sheet) => `  ${sheet.name} → ${sheet.importer}: ${describeCounts(sheet)}`),
  ];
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
    const shown =
      rows.length < failed ? `first ${rows.length} of ${formatCount(failed)}` : String(failed);
    const table = tableLines(
      ['Row', 'Column', 'Value', 'Problem'],
      rows.flatMap((row) => problemRows(row, columns)),
    );
    lines.push(`Failed rows in ${name} (${shown}):`, ...table.map((line) => `  ${line}`));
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
