import { formatCount } from '#client';
import { MAX_PAGE_SIZE, sumCounts, type ImportState } from '#protocol';
import type { ServerOptions } from '../common/options.js';
import { print, printJson, say, shortened, tableLines } from '../output/terminal.js';
import { withServer } from '../server/server-link.js';

export interface ListOptions extends ServerOptions {
  limit: number;
  search?: string;
}

const HEAD = ['Id', 'Started (UTC)', 'By', 'File', 'Importer', 'Status', 'Read', 'Failed'];
const NAME_WIDTH = 32;

export async function listImports(options: ListOptions): Promise<void> {
  const limit = Math.max(1, Math.min(options.limit, MAX_PAGE_SIZE));
  const page = await withServer(options, ({ connection }) =>
    connection.request('list', { offset: 0, limit, search: options.search }),
  );
  if (options.json) return printJson(page);
  if (page.total === 0)
    return say(
      options.search ? 'No import matches that search.' : 'Nothing has been imported yet.',
    );

  for (const line of tableLines(HEAD, page.imports.map(toRow))) print(line);
  if (page.total > limit)
    say(`The newest ${limit} of ${formatCount(page.total)}. See more with --limit.`);
}

function toRow(state: ImportState): string[] {
  const { id, startedAt, startedBy = '', file, sheets, status, dryRun } = state;
  const { read, failed } = sumCounts(sheets);
  return [
    id,
    new Date(startedAt).toISOString().slice(0, 16).replace('T', ' '),
    shortened(startedBy, NAME_WIDTH),
    shortened(file.name, NAME_WIDTH),
    shortened(sheets.map((sheet) => sheet.importer).join(', '), NAME_WIDTH),
    dryRun ? `${status} (dry run)` : status,
    formatCount(read),
    formatCount(failed),
  ];
}
