import { InvalidArgumentError, type Command } from 'commander';
import { DEFAULT_LIMITS, flagOfLimit, type Limits } from '#protocol';
import { list, option, wholeNumber } from './options.js';

const DESCRIPTIONS: Record<keyof Limits, string> = {
  maxMessageBytes: 'bytes in one message',
  maxImportRows: 'rows in one import',
  maxImportBytes: 'bytes in one import',
  maxStoredFailures: 'failed rows in one import',
  maxParkedBytes: "bytes in one user's open background imports",
  maxImports: 'imports that run at once; others wait',
  maxImportsPerUser: "how many of those may be one user's",
  maxOpenImports: 'imports that one user may be sending',
  maxHeldBytes: 'bytes of batches held in memory',
  maxIdleSeconds: 'seconds for which a sender may send nothing',
  maxRequestRate: 'requests a second on one connection',
  maxFailedSignIns: 'failed sign-ins a minute from one address',
};

const NAMES = Object.keys(DESCRIPTIONS) as (keyof Limits)[];

export function addLimitOptions(command: Command): Command {
  command.optionsGroup('Limits:');
  for (const name of NAMES) {
    const description = `${DESCRIPTIONS[name]} (default: ${DEFAULT_LIMITS[name]})`;
    command.addOption(option(`${flagOfLimit(name)} <n>`, description).argParser(positiveNumber));
  }
  const proxies = 'whose X-Forwarded-For is believed, or none (default: private networks)';
  command.addOption(option('--trust-proxy <ranges>', proxies).argParser(list));
  return command.optionsGroup('Options:');
}

export function limitsFrom(options: Partial<Limits>): Partial<Limits> {
  return Object.fromEntries(NAMES.map((name) => [name, options[name]]));
}

function positiveNumber(text: string): number {
  const number = wholeNumber(text);
  if (number === 0) throw new InvalidArgumentError('It must be 1 or more.');
  return number;
}
