import { InvalidArgumentError, type Command } from 'commander';
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  ESCAPES,
  QUOTES,
  type Conventions,
  type FileOptions,
  type TableOptions,
} from '#protocol';
import { option, repeated, wholeNumber } from '../common/options.js';

/** What `preview` and `import` have in common. */
export interface ReadingOptions extends FileOptions, Omit<TableOptions, 'fillDown'>, Conventions {
  to?: string;
  sheet?: string[];
  map?: string[];
  set?: string[];
  fillDown?: string[];
  null?: string[];
  settings?: string;
}

export function addReadingOptions(command: Command): Command {
  return command
    .argument('<file>', 'a spreadsheet, or - for standard input')
    .addOption(option('--to <importer>', 'the importer, or the name of a table'))
    .option('--sheet <name[=importer]>', 'a sheet to take, and where it goes', repeated)
    .option(
      '--map <header=field>',
      "send a column to a field; '#3=field' by position, 'header=' leaves it out",
      repeated,
    )
    .option('--set <field=value>', 'give a field the same value in every row', repeated)
    .addOption(option('--settings <file>', 'a JSON file with choices for each sheet and column'))
    .optionsGroup('Reading the file (detected unless given):')
    .addOption(option('--encoding <name>', 'such as utf-8, windows-1252 or shift_jis'))
    .addOption(option('--delimiter <character>', 'what separates the cells').argParser(delimiter))
    .addOption(option('--quote <character>', 'what encloses a cell').choices(QUOTES))
    .addOption(
      option('--escape <way>', 'how a quote is written inside a quoted cell').choices(ESCAPES),
    )
    .addOption(
      option('--header-row <n|none>', "the row with the columns' names").argParser(headerRow),
    )
    .addOption(option('--last-row <n>', 'the last row of data').argParser(rowNumber))
    .option('--row-names', 'each row begins with a name, for which the header has no cell')
    .option('--no-row-names', 'it does not')
    .option('--keep-doubtful-rows', 'import rows that may not be data, instead of failing them')
    .option('--skip-hidden-rows', 'leave out hidden and filtered rows')
    .option('--fill-down <header>', 'give a blank cell in this column the value above it', repeated)
    .option('--null <text|none>', 'a text that stands for no value', repeated)
    .addOption(option('--date-order <order>', 'how to read 04/03/2024').choices(DATE_ORDERS))
    .addOption(option('--decimal <mark>', 'the decimal mark').choices(DECIMAL_MARKS))
    .addOption(
      option('--latest-year <year>', 'the latest year that two digits can mean').argParser(year),
    )
    .addOption(
      option('--time-zone <zone>', 'the zone for times with an offset (default: UTC)').argParser(
        timeZone,
      ),
    )
    .option(
      '--serial-dates',
      "take a plain number in a date field for a spreadsheet's count of days",
    )
    .option('--round', 'round digits that a column cannot hold, instead of failing the row')
    .optionsGroup('Options:');
}

const NAMED_DELIMITERS = new Map([
  ['comma', ','],
  ['semicolon', ';'],
  ['bar', '|'],
  ['tab', '\t'],
  ['space', ' '],
  ['\\t', '\t'],
]);

function delimiter(text: string): string {
  const character = NAMED_DELIMITERS.get(text) ?? text;
  if (character.length !== 1 || '"\r\n'.includes(character)) {
    throw new InvalidArgumentError(
      'It must be one character, or comma, semicolon, bar, tab or space.',
    );
  }
  return character;
}

function rowNumber(text: string): number {
  if (wholeNumber(text) === 0) throw new InvalidArgumentError('Rows are numbered from 1.');
  return Number(text);
}

function headerRow(text: string): number | 'none' {
  return text === 'none' ? text : rowNumber(text);
}

function year(text: string): number {
  if (!/^[1-9]\d{3}$/.test(text)) throw new InvalidArgumentError('It must have four digits.');
  return Number(text);
}

function timeZone(text: string): string {
  try {
    return new Intl.DateTimeFormat('en', { timeZone: text }).resolvedOptions().timeZone;
  } catch {
    throw new InvalidArgumentError('It must be a zone such as Europe/Berlin.');
  }
}
