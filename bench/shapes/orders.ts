import { amountOf, dayOf, seeded, type Shape } from '../shape.js';

const SHOPS = 5000;

/** Each order names one of 5,000 shops, and stores its id. */
export const ORDERS: Shape = {
  table: 'orders',
  schema: [
    'CREATE TABLE shops (id INT PRIMARY KEY, name VARCHAR(60) NOT NULL UNIQUE)',
    `INSERT INTO shops SELECT seq, CONCAT('Shop ', seq) FROM seq_1_to_${SHOPS}`,
    `CREATE TABLE orders (
      id INT AUTO_INCREMENT PRIMARY KEY,
      reference VARCHAR(40) NOT NULL UNIQUE,
      shop_id INT NOT NULL REFERENCES shops (id),
      quantity INT NOT NULL,
      total DECIMAL(12, 2) NOT NULL,
      placed_on DATE NOT NULL)`,
  ],
  header: ['reference', 'shop', 'quantity', 'total', 'placed_on'],
  references: {
    shop: {
      column: 'shop_id',
      // LOAD DATA is spared the look-up, which it would make row by row.
      toStored: (cell) => `SUBSTRING_INDEX(${cell}, ' ', -1)`,
      toCell: '(SELECT name FROM shops WHERE shops.id = shop_id)',
    },
  },
  rowAt: (index) => [
    `${seeded(index, 0).toString(36)}-${index}`,
    `Shop ${1 + (seeded(index, 1) % SHOPS)}`,
    String(1 + (seeded(index, 2) % 20)),
    amountOf(seeded(index, 3)),
    dayOf(seeded(index, 4)),
  ],
};
