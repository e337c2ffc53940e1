import { appendFileSync, writeFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';

export const CUSTOMER_COLUMNS = [
  'email',
  'first_name',
  'last_name',
  'company',
  'country',
  'plan',
  'balance',
  'signed_up_on',
];

export const CUSTOMERS_TABLE = `CREATE TABLE customers (
  id INT AUTO_INCREMENT PRIMARY KEY,
  email VARCHAR(190) NOT NULL UNIQUE,
  first_name VARCHAR(60) NOT NULL,
  last_name VARCHAR(60) NOT NULL,
  company VARCHAR(120),
  country VARCHAR(2),
  plan ENUM('free', 'pro', 'enterprise') NOT NULL DEFAULT 'free',
  balance DECIMAL(12, 2) NOT NULL DEFAULT 0,
  signed_up_on DATE)`;

/** What a table must hold for every value of the file to have arrived. */
export interface Digest {
  rows: number;
  /** The sum of each row's CRC-32. */
  sum: number;
}

const FIRST_NAMES = [
  'Ada',
  'Benjamin',
  'Chloé',
  'Devika',
  'Elif',
  'Finn',
  'Grace',
  'Hiroshi',
  'Jörg',
];
const LAST_NAMES = ['Vale', 'Lindqvist', 'Núñez', 'Okafor', "O'Neil", 'Sato', 'Rossi', 'Haddad'];
const COMPANIES = [
  'Harbour Foods Limited',
  'Kite Works',
  'Ash, Elm & Oak',
  'Fjord Cycles International',
];
const COUNTRIES = ['US', 'DE', 'GB', 'FR', 'JP', 'BR', 'SE', 'NG'];
const PLANS = ['free', 'pro', 'enterprise'];
const ROWS_PER_WRITE = 10_000;

/** The same index always gives the same customer. Emails are unique, and in no order. */
export function customer(index: number): string[] {
  const random = (salt: number): number => crc32(`${salt}:${index * 2654435761}`);
  const pick = (options: string[], salt: number): string =>
    options[random(salt) % options.length] ?? '';
  const day = new Date(Date.UTC(2015, 0, 1 + (random(7) % 3650)));
  return [
    `${random(0).toString(36)}.${index}@mail${random(8) % 50}.example.com`,
    pick(FIRST_NAMES, 1),
    pick(LAST_NAMES, 2),
    pick(COMPANIES, 3),
    pick(COUNTRIES, 4),
    pick(PLANS, 5),
    ((random(6) % 1_000_000) / 100).toFixed(2),
    day.toISOString().slice(0, 10),
  ];
}

export function digestOf(rows: number, rowAt: (index: number) => string[] = customer): Digest {
  let sum = 0;
  for (let index = 0; index < rows; index++) sum += crc32(rowAt(index).join('|'));
  return { rows, sum };
}

export function writeCustomersCsv(
  path: string,
  rows: number,
  rowAt: (index: number) => string[] = customer,
  header = CUSTOMER_COLUMNS,
): void {
  writeFileSync(path, `${header.join(',')}\n`);
  for (let start = 0; start < rows; start += ROWS_PER_WRITE)
    appendFileSync(path, customersCsv(start, Math.min(ROWS_PER_WRITE, rows - start), rowAt));
}

/** The lines of `count` customers from `first` on. */
export function customersCsv(
  first: number,
  count: number,
  rowAt: (index: number) => string[] = customer,
): string {
  const quoted = (cell: string): string => (cell.includes(',') ? `"${cell}"` : cell);
  const lineAt = (index: number): string => `${rowAt(index).map(quoted).join(',')}\n`;
  return Array.from({ length: count }, (_, offset) => lineAt(first + offset)).join('');
}
