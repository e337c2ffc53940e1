// Each command's code is loaded when it runs, which keeps `--help` and mistakes quick.
import { createRequire } from 'node:module';
import { Command, Option } from 'commander';
import { BLANK_RULES, MODES } from '#protocol';
import type { CancelOptions } from './commands/cancel.js';
import type { GenerateOptions } from './commands/generate.js';
import type { ImportOptions } from './commands/import.js';
import type { ListOptions } from './commands/list.js';
import type { PreviewOptions } from './commands/preview.js';
import type { ServeOptions } from './commands/serve.js';
import type { StatusOptions } from './commands/status.js';
import type { TemplateOptions } from './commands/template.js';
import { addLimitOptions } from './common/limit-options.js';
import {
  addDatabaseOptions,
  addServerOptions,
  list,
  option,
  origins,
  wholeNumber,
  type ServerOptions,
} from './common/options.js';
import { printable } from './output/terminal.js';
import { addReadingOptions } from './planning/reading-options.js';
import { addTokenCommands } from './token-commands.js';

const EXIT_CODES = `
Exit codes:
  0    every row went in, or was skipped as asked
  1    the import was refused or broke off
  2    wrong usage
  3    it finished, and some rows failed
  4    a guard stopped it, and every table is as it was
  130  cancelled with Ctrl-C; the rows so far are kept`;

export function createProgram(): Command {
  const { version } = createRequire(import.meta.url)('rowgate/package.json') as { version: string };
  const program = new Command('rowgate')
    .description('Get spreadsheets into a SQL database, live and safely.')
    .version(version)
    .configureOutput({
      outputError: (text, write) => write(text.split('\n').map(printable).join('\n')),
    })
    .exitOverride();

  addServeCommand(program);
  addPreviewCommand(program);
  addImportCommand(program);
  addTemplateCommand(program);
  addGenerateCommand(program);
  addHistoryCommands(program);
  addTokenCommands(program);
  return program;
}

function addServeCommand(program: Command): void {
  const command = addDatabaseOptions(
    program.command('serve').description('run the server and its dashboard'),
  )
    .addOption(
      option('--port <n>', 'the port to listen on', 'PORT').argParser(wholeNumber).default(3000),
    )
    .addOption(option('--host <address>', 'the address to listen on').default('127.0.0.1'))
    .addOption(
      option('--log-level <level>', 'the least that is logged')
        .choices(['info', 'warn', 'error'])
        .default('info'),
    )
    .addOption(
      option('--log-format <format>', 'by default text on a terminal, else json').choices([
        'json',
        'text',
      ]),
    )
    .addOption(option('--allow-host <name>', 'a host name to answer to').argParser(list))
    .addOption(option('--allow-origin <url>', 'a site whose pages may connect').argParser(origins))
    .addOption(option('--redis <url>', 'joins the servers on one database', 'REDIS_URL'))
    .addOption(
      option('--jobs <which>', 'with --redis: be a worker only, or run no jobs').choices([
        'only',
        'none',
      ]),
    );
  addLimitOptions(command)
    .addHelpText(
      'after',
      '\nAn address other than loopback needs a token: see rowgate token, or set ROWGATE_TOKEN.',
    )
    .action(async (options: ServeOptions) => (await import('./commands/serve.js')).serve(options));
}

function addPreviewCommand(program: Command): void {
  const rowCount = (text: string): number => (text === 'all' ? Infinity : wholeNumber(text));
  const command = addReadingOptions(
    program.command('preview').description('show how a file is read'),
  ).option('--rows <n|all>', 'how many rows of each sheet to show', rowCount, 20);
  addServerOptions(command).action(async (path: string, options: PreviewOptions) =>
    (await import('./commands/preview.js')).previewFile(path, options),
  );
}

function addImportCommand(program: Command): void {
  const command = addReadingOptions(program.command('import').description('import a file'))
    .option('--create-table', 'make a new table, with types that fit every row')
    .addOption(
      option(
        '--mode <mode>',
        'what to do with rows whose key exists (default: create, if allowed)',
      ).choices(MODES),
    )
    .addOption(
      option('--key <a,b>', "the fields that rows are matched by, or a new table's key").argParser(
        list,
      ),
    )
    .addOption(
      option('--blank <rule>', 'what a blank cell does in an update (default: keep)').choices(
        BLANK_RULES,
      ),
    )
    .option('--allow-empty', 'let replace empty the table when the file has no row')
    .option('--without-undo', 'let replace remove rows that undo could not put back')
    .option('--dry-run', 'give the counts and failures, and change nothing')
    .option('--background', 'with --url, return as soon as the server has the rows')
    .option('--atomic', 'all or nothing: import no row if any fails')
    .option('--resume <id>', 'go on with an interrupted import of the same file');
  const settledAtStart = command.options.filter((each) => each.name() !== 'resume');
  addServerOptions(command.addOption(failedRowsOption()))
    .hook('preAction', () => refuseWithResume(command, settledAtStart))
    .addHelpText('after', EXIT_CODES)
    .action(async (path: string, options: ImportOptions) =>
      (await import('./commands/import.js')).importFile(path, options),
    );
}

function failedRowsOption(): Option {
  return new Option(
    '--failed-rows <file>',
    'write the failed rows to a .csv or .xlsx file, to correct',
  );
}

function refuseWithResume(command: Command, options: Option[]): void {
  if (command.getOptionValue('resume') === undefined) return;
  const given = options.find(
    (each) => command.getOptionValueSource(each.attributeName()) === 'cli',
  );
  if (given)
    command.error(`error: a resumed import keeps its settings, so leave out --${given.name()}`);
}

function addTemplateCommand(program: Command): void {
  const command = program
    .command('template <importer>')
    .description('write a file to fill in, with an example row')
    .addOption(
      new Option('--format <format>', "by default the output's extension, or csv").choices([
        'csv',
        'xlsx',
      ]),
    )
    .option('--output <file>', 'write it there instead of to standard output');
  addServerOptions(command).action(async (importer: string, options: TemplateOptions) =>
    (await import('./commands/template.js')).writeTemplate(importer, options),
  );
}

function addGenerateCommand(program: Command): void {
  program
    .command('generate [table]')
    .description('write an entity, a DTO and an importer for a table, or ask for one')
    .addOption(option('--database <url>', 'where the table is', 'DATABASE_URL'))
    .option('--output <folder>', 'where the files go (default: importers)')
    .option('--force', "replace the table's files if they exist")
    .action(async (table: string | undefined, options: GenerateOptions) =>
      (await import('./commands/generate.js')).generate(table, options),
    );
}

function addHistoryCommands(program: Command): void {
  const listCommand = program
    .command('list')
    .description('list recent imports')
    .option('--search <words>', 'only those with each word in their id, file, importer or people')
    .option('--limit <n>', 'how many', wholeNumber, 20);
  addServerOptions(listCommand).action(async (options: ListOptions) =>
    (await import('./commands/list.js')).listImports(options),
  );
  addServerOptions(
    program
      .command('status <id>')
      .description("show an import's counts and failed rows")
      .addOption(failedRowsOption()),
  ).action(async (id: string, options: StatusOptions) =>
    (await import('./commands/status.js')).showStatus(id, options),
  );
  addServerOptions(
    program
      .command('cancel <id>')
      .description('stop an import')
      .option('--undo', 'also take back its rows so far'),
  ).action(async (id: string, options: CancelOptions) =>
    (await import('./commands/cancel.js')).cancelImport(id, options),
  );
  addServerOptions(
    program.command('undo <id>').description('take an import back, sparing later work'),
  ).action(async (id: string, options: ServerOptions) =>
    (await import('./commands/undo.js')).undoImport(id, options),
  );
}
