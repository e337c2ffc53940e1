import { InvalidArgumentError, Option, type Command } from 'commander';
import type { ServerSettings } from '#server';

export interface DatabaseOptions {
  database?: string;
  config?: string;
  tables?: string[];
  window?: number;
  retentionDays?: number;
  webhookUrl?: string;
  createTable?: boolean;
}

export interface ServerOptions extends DatabaseOptions {
  url?: string;
  token?: string;
  reconnectSeconds?: number;
  json?: boolean;
}

/** An option with its variable in the environment: `--allow-host` is also `ROWGATE_ALLOW_HOST`. */
export function option(flags: string, description: string, variable?: string): Option {
  const created = new Option(flags, description);
  return created.env(variable ?? `ROWGATE_${created.name().replaceAll('-', '_').toUpperCase()}`);
}

export function databaseOption(): Option {
  const forms = 'mysql://user:password@host:port/name or sqlite:PATH';
  return option('--database <url>', forms, 'DATABASE_URL');
}

export function addDatabaseOptions(command: Command): Command {
  return command
    .addOption(databaseOption())
    .addOption(
      option('--config <file>', 'a TypeScript or JavaScript module that exports importers'),
    )
    .addOption(option('--tables <a,b>', 'offer only these existing tables').argParser(list))
    .addOption(
      option('--window <n>', 'batches in flight; 1 stops and waits').argParser(wholeNumber),
    )
    .addOption(
      option(
        '--retention-days <n>',
        'how long undo data and failed rows are kept (default: 30)',
      ).argParser(wholeNumber),
    )
    .addOption(
      option(
        '--webhook-url <url>',
        "post each import's ending there, signed with ROWGATE_WEBHOOK_SECRET",
      ).argParser(httpUrl),
    );
}

/** The secret has no flag, which would show in the process list. */
export function webhookFrom({ webhookUrl }: DatabaseOptions): ServerSettings['webhook'] {
  if (webhookUrl === undefined) return undefined;
  return { url: webhookUrl, secret: process.env.ROWGATE_WEBHOOK_SECRET };
}

/** For commands that reach a running server, or start a private one. */
export function addServerOptions(command: Command): Command {
  command
    .optionsGroup('Server or database:')
    .addOption(option('--url <url>', 'a running Rowgate server').argParser(httpUrl))
    .addOption(option('--token <token>', "that server's access token"))
    .addOption(
      option(
        '--reconnect-seconds <n>',
        'how long to wait for a server or database that is away (default: 120)',
      ).argParser(wholeNumber),
    );
  addDatabaseOptions(command);
  return command
    .optionsGroup('Options:')
    .option('--json', 'print the result as one JSON object')
    .hook('preAction', chooseServerOrDatabase);
}

/** A flag beats the other's variable in the environment. */
function chooseServerOrDatabase(command: Command): void {
  const [url, database] = ['url', 'database'].map((name) => command.getOptionValueSource(name));
  if (url === undefined) return;
  if (url === database) command.error('error: give either --url or --database, not both');
  if (database === 'cli') return void command.setOptionValue('url', undefined);

  const ignored = ['config', 'tables', 'window', 'retentionDays', 'webhookUrl'].find(
    (name) => command.getOptionValueSource(name) === 'cli',
  );
  if (ignored)
    command.error(
      `error: --${ignored.replace(/[A-Z]/, '-$&').toLowerCase()} is the server's to set, and has no effect with --url`,
    );
}

export function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

export function list(text: string, earlier: string[] = []): string[] {
  const items = text.split(',').map((item) => item.trim());
  return [...earlier, ...items.filter((item) => item !== '')];
}

export function origins(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...list(text).map((item) => new URL(httpUrl(item)).origin)];
}

export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

function httpUrl(text: string): string {
  if (/^https?:\/\//.test(text) && URL.canParse(text)) return text;
  throw new InvalidArgumentError('It must begin with http:// or https://.');
}
