import { amountOf, dayOf, pick, seeded, type Shape } from '../shape.js';

const WIDTH = 100;
const WORDS = ['north', 'Süd', 'east wing', 'dock 7', 'on hold', 'Zürich', 'n° 12'];

const KINDS = [
  { name: 'count', type: 'INT', cellOf: (random: number) => String(random % 100_000) },
  { name: 'label', type: 'VARCHAR(40)', cellOf: (random: number) => pick(WORDS, random) },
  { name: 'amount', type: 'DECIMAL(12, 2)', cellOf: amountOf },
  { name: 'day', type: 'DATE', cellOf: dayOf },
];

const COLUMNS = Array.from({ length: WIDTH / KINDS.length }, (_, group) =>
  KINDS.map((kind) => ({ ...kind, name: `${kind.name}_${group + 1}` })),
).flat();

/** A hundred columns of whole numbers, short text, decimals and dates. */
export const WIDE: Shape = {
  table: 'readings',
  schema: [
    `CREATE TABLE readings (id INT AUTO_INCREMENT PRIMARY KEY,
      ${COLUMNS.map(({ name, type }) => `${name} ${type}`).join(', ')})`,
  ],
  header: COLUMNS.map(({ name }) => name),
  rowAt: (index) => COLUMNS.map(({ cellOf }, position) => cellOf(seeded(index, position))),
};
