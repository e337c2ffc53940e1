import { isOwnTable, openDatabase, type TableSchema } from '#importer';
import { RowgateError } from '#protocol';
import { connectDatabase, parseDatabaseUrl } from '#server';
import { EXIT, UsageError } from '../common/exit-codes.js';
import { generateFiles, type GeneratedFile } from '../generate/generate-files.js';
import {
  askDatabase,
  askFolder,
  askTable,
  askToReplace,
  Cancelled,
} from '../generate/questions.js';
import { placeFiles, writeFiles } from '../generate/write-files.js';
import { print, say } from '../output/terminal.js';

export interface GenerateOptions {
  database?: string;
  output?: string;
  force?: boolean;
}

const USUAL_FOLDER = 'importers';
const MOST_NAMES_LISTED = 20;
const DONE = { create: 'Wrote', replace: 'Replaced', keep: 'Kept' };

export async function generate(table: string | undefined, options: GenerateOptions): Promise<void> {
  const canAsk = process.stdin.isTTY && process.stderr.isTTY;
  if (!canAsk && table === undefined) throw new UsageError('Name a table: rowgate generate TABLE.');
  if (!canAsk && !options.database)
    throw new UsageError('Say where the table is, with --database.');

  try {
    const generated = await readTable(options.database ?? (await askDatabase()), table);
    const folder =
      options.output ?? (table === undefined ? await askFolder(USUAL_FOLDER) : USUAL_FOLDER);
    const files = await placeFiles(generated, folder);
    const replaced = files.filter(({ action }) => action === 'replace').map(({ path }) => path);
    if (replaced.length > 0 && !options.force && !(canAsk && (await askToReplace(replaced)))) {
      throw new Error(
        `Nothing was written, since that would replace ${replaced.join(', ')}. ` +
          'Give --force, or another folder with --output.',
      );
    }

    await writeFiles(files, folder);
    for (const { action, path } of files) print(`${DONE[action]} ${path}`);
    const importer = files.find(({ role }) => role === 'importer');
    say(`To use it, add --config ${importer?.path ?? ''} to rowgate serve or rowgate import.`);
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    process.exitCode = EXIT.cancelled;
  }
}

async function readTable(url: string, name: string | undefined): Promise<GeneratedFile[]> {
  const dataSource = await connectDatabase(parseDatabaseUrl(url, true), {});
  try {
    const database = await openDatabase(dataSource);
    const tables = (await database.describeTables()).filter((table) => !isOwnTable(table.name));
    if (tables.length === 0) {
      throw new RowgateError('unknown_importer', 'The database has no tables.');
    }
    const chosen = name ?? (await askTable(tables.map((table) => table.name)));
    return generateFiles(findTable(tables, chosen), tables, dataSource);
  } finally {
    await dataSource.destroy();
  }
}

function findTable(tables: TableSchema[], name: string): TableSchema {
  const table = tables.find((each) => each.name === name);
  if (table) return table;
  const names = tables.slice(0, MOST_NAMES_LISTED).map((each) => each.name);
  const more = tables.length > names.length ? ', …' : '.';
  throw new RowgateError(
    'unknown_importer',
    `There is no table "${name}". Choose one of: ${names.join(', ')}${more}`,
  );
}
