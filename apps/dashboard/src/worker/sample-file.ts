import { SAMPLE_HEADER, SAMPLE_SIZE } from '../model/sample.js';

const FIRST_NAMES = [
  'Ada',
  'Bo',
  'Chloé',
  'Dev',
  'Elif',
  'Finn',
  'Grace',
  'Hiro',
  'Inês',
  'Jörg',
  'Kofi',
];
const LAST_NAMES = ['Vale', 'Lind', 'Núñez', 'Okafor', 'Weiß', 'Sato', 'Rossi', 'Novák', 'Haddad'];
const COMPANIES = [
  'Harbour Foods',
  'Kite Works',
  '"Ash, Elm & Oak"',
  'Fjord Cycles',
  '',
  'Blue Fig',
  'Mill Lane',
];
const COUNTRIES = ['US', 'DE', 'GB', 'FR', 'JP', 'BR', 'SE', 'NG'];
const PLANS = ['free', 'pro', 'free', 'enterprise', 'pro'];

/** A few rows are wrong on purpose, to show what a failed row looks like. */
const MISTAKES: [column: number, value: string][] = [
  [0, 'ada.vale.example.com'],
  [7, '2023-02-30'],
  [5, 'gold'],
  [4, 'Germany'],
  [6, 'twelve'],
  [2, ''],
];
const ROWS_PER_MISTAKE = 9973;
const ROWS_PER_PART = 10_000;

export function createSampleFile(): File {
  // Each sample has addresses of its own, so that a second one can be imported too.
  const domain = `${Date.now().toString(36)}.example.com`;
  const parts = [new Blob([`${SAMPLE_HEADER.join(',')}\n`])];
  for (let start = 0; start < SAMPLE_SIZE; start += ROWS_PER_PART) {
    const lines = Array.from({ length: ROWS_PER_PART }, (_, offset) =>
      line(start + offset, domain),
    );
    parts.push(new Blob([lines.join('')]));
  }
  return new File(parts, 'sample-customers.csv', { type: 'text/csv' });
}

function line(index: number, domain: string): string {
  const pick = (options: string[]): string => options[index % options.length] ?? '';
  const twoDigits = (number: number): string => String(number).padStart(2, '0');
  const cells = [
    `customer${index + 1}@${domain}`,
    pick(FIRST_NAMES),
    pick(LAST_NAMES),
    pick(COMPANIES),
    pick(COUNTRIES),
    pick(PLANS),
    `${(index * 37) % 5000}.${twoDigits(index % 100)}`,
    `${2018 + (index % 7)}-${twoDigits(1 + (index % 12))}-${twoDigits(1 + (index % 28))}`,
  ];
  if (index % ROWS_PER_MISTAKE === ROWS_PER_MISTAKE - 1) {
    const [column, value] = MISTAKES[Math.floor(index / ROWS_PER_MISTAKE) % MISTAKES.length] ?? [
      0,
      '',
    ];
    cells[column] = value;
  }
  return `${cells.join(',')}\n`;
}
