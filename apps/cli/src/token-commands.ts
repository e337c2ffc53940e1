import { Option, type Command } from 'commander';
import type { CreateTokenOptions, TokenOptions } from './commands/token.js';
import { databaseOption } from './common/options.js';

export function addTokenCommands(program: Command): void {
  const token = program.command('token').description('make, list and revoke access tokens');
  const subcommand = (usage: string, description: string): Command =>
    token
      .command(usage)
      .description(description)
      .addOption(databaseOption())
      .option('--json', 'print the result as one JSON object')
      .addHelpText('after', '\nWith no database, it uses the SQLite file that serve uses here.');

  subcommand('create <name>', 'make a token, and show it once')
    .addOption(
      new Option('--role <role>', 'only an admin creates tables or edits importers')
        .choices(['admin', 'importer'])
        .default('importer'),
    )
    .action(async (name: string, options: CreateTokenOptions) =>
      (await import('./commands/token.js')).createToken(name, options),
    );
  subcommand('list', 'list the tokens, with their roles and last use').action(
    async (options: TokenOptions) => (await import('./commands/token.js')).listTokens(options),
  );
  subcommand('revoke <name>', 'end a token, and sign out everyone who uses it').action(
    async (name: string, options: TokenOptions) =>
      (await import('./commands/token.js')).revokeToken(name, options),
  );
}
