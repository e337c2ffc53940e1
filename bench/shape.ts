import { appendFileSync, writeFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';

/** A table, and the rows of a file that goes into it. */
export interface Shape {
  table: string;
  /** The statements that make the table, and whatever it refers to. */
  schema: string[];
  header: string[];
  /** The same index always gives the same row. */
  rowAt: (index: number) => string[];
  /** For columns that refer to another table: SQL from a cell to the stored value, and back. */
  references?: Record<string, Reference>;
}

interface Reference {
  column: string;
  toStored: (cell: string) => string;
  toCell: string;
}

/** What a table must hold for every value of the file to have arrived. */
export interface Digest {
  rows: number;
  /** The sum of each row's CRC-32. */
  sum: bigint;
}

const ROWS_PER_WRITE = 5000;

export function checksumOf(cells: readonly string[]): number {
  return crc32(cells.join('|'));
}

export function digestOf({ rowAt }: Pick<Shape, 'rowAt'>, rows: number): Digest {
  let sum = 0n;
  for (let index = 0; index < rows; index++) sum += BigInt(checksumOf(rowAt(index)));
  return { rows, sum };
}

/** Gives the digest of what it wrote. */
export function writeCsv(path: string, shape: Shape, rows: number): Digest {
  let sum = 0n;
  writeFileSync(path, csvOf([shape.header]));
  for (let first = 0; first < rows; first += ROWS_PER_WRITE) {
    const some = rowsOf(shape, first, Math.min(ROWS_PER_WRITE, rows - first));
    for (const cells of some) sum += BigInt(checksumOf(cells));
    appendFileSync(path, csvOf(some));
  }
  return { rows, sum };
}

export function rowsOf({ rowAt }: Shape, first: number, count: number): string[][] {
  return Array.from({ length: count }, (_, offset) => rowAt(first + offset));
}

export function csvOf(rows: readonly string[][]): string {
  const quoted = (cell: string): string => (/[,\n]/.test(cell) ? `"${cell}"` : cell);
  return rows.map((cells) => `${cells.map(quoted).join(',')}\n`).join('');
}

/** A number that looks random, and is the same each time for a row and a salt. */
export function seeded(index: number, salt: number): number {
  return crc32(`${salt}:${index * 2654435761}`);
}

export function pick(options: readonly string[], random: number): string {
  return options[random % options.length] ?? '';
}

export function dayOf(random: number): string {
  return new Date(Date.UTC(2015, 0, 1 + (random % 3650))).toISOString().slice(0, 10);
}

export function amountOf(random: number): string {
  return ((random % 1_000_000) / 100).toFixed(2);
}
