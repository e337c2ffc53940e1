import Table from 'cli-table3';

const CONTROL_CHARACTERS = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** Text from a file must not be able to move the cursor or recolour the terminal. */
export function printable(text: string): string {
  return text.replace(CONTROL_CHARACTERS, (character) => {
    const escaped = JSON.stringify(character).slice(1, -1);
    return escaped === character ? '\ufffd' : escaped;
  });
}

export function shortened(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1)}…`;
}

/** A message for the person, on standard error. */
export function say(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

/** Part of the result, on standard output. */
export function print(line: string): void {
  process.stdout.write(`${printable(line)}\n`);
}

/** JSON escapes only the first 32 control characters by itself. */
export function printableJson(json: string): string {
  return json.replace(CONTROL_CHARACTERS, (character) =>
    character === '\n' ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function printJson(result: object): void {
  process.stdout.write(`${printableJson(JSON.stringify(result, withoutKeys, 2))}\n`);
}

const BORDERS = [
  'top',
  'top-mid',
  'top-left',
  'top-right',
  'bottom',
  'bottom-mid',
  'bottom-left',
  'bottom-right',
  'left',
  'left-mid',
  'mid',
  'mid-mid',
  'right',
  'right-mid',
  'middle',
];

/** Lines of aligned columns. */
export function tableLines(head: string[], rows: string[][]): string[] {
  const length = rows.reduce((widest, row) => Math.max(widest, row.length), head.length);
  const padded = (row: string[]): string[] =>
    Array.from({ length }, (_, index) => printable(row[index] ?? ''));
  const table = new Table({
    head: padded(head),
    chars: Object.fromEntries(BORDERS.map((name) => [name, ''])),
    style: { head: [], border: [], 'padding-left': 0, 'padding-right': 2, compact: true },
  });
  for (const row of rows) table.push(padded(row));
  return table
    .toString()
    .split('\n')
    .map((line) => line.trimEnd());
}

/** The command's output is plain English. Message keys are for pages, and no promise to scripts. */
function withoutKeys(name: string, value: unknown): unknown {
  return name === 'i18n' || name.endsWith('I18n') ? undefined : value;
}
