import { amountOf, dayOf, pick, seeded, type Shape } from '../shape.js';

const FIRST_NAMES = 'Ada Benjamin Chloé Devika Elif Finn Grace Hiroshi Jörg'.split(' ');
const LAST_NAMES = ['Vale', 'Lindqvist', 'Núñez', 'Okafor', "O'Neil", 'Sato', 'Rossi', 'Haddad'];
const COMPANIES = [
  'Harbour Foods Limited',
  'Kite Works',
  'Ash, Elm & Oak',
  'Fjord Cycles International',
];
const COUNTRIES = ['US', 'DE', 'GB', 'FR', 'JP', 'BR', 'SE', 'NG'];
const PLANS = ['free', 'pro', 'enterprise'];

/** Eight mixed columns. Emails are unique, and in no order. */
export const CUSTOMERS: Shape = {
  table: 'customers',
  schema: [
    `CREATE TABLE customers (
      id INT AUTO_INCREMENT PRIMARY KEY,
      email VARCHAR(190) NOT NULL UNIQUE,
      first_name VARCHAR(60) NOT NULL,
      last_name VARCHAR(60) NOT NULL,
      company VARCHAR(120),
      country VARCHAR(2),
      plan ENUM('free', 'pro', 'enterprise') NOT NULL DEFAULT 'free',
      balance DECIMAL(12, 2) NOT NULL DEFAULT 0,
      signed_up_on DATE)`,
  ],
  header: [
    'email',
    'first_name',
    'last_name',
    'company',
    'country',
    'plan',
    'balance',
    'signed_up_on',
  ],
  rowAt: customer,
};

export const BALANCE = CUSTOMERS.header.indexOf('balance');

/** Every second customer, with a balance that the whole file will change. */
export const STORED_CUSTOMERS: Shape = {
  ...CUSTOMERS,
  rowAt: (index) => customer(index * 2).with(BALANCE, '0.01'),
};

export function customer(index: number): string[] {
  const random = (salt: number): number => seeded(index, salt);
  return [
    `${random(0).toString(36)}.${index}@mail${random(8) % 50}.example.com`,
    pick(FIRST_NAMES, random(1)),
    pick(LAST_NAMES, random(2)),
    pick(COMPANIES, random(3)),
    pick(COUNTRIES, random(4)),
    pick(PLANS, random(5)),
    amountOf(random(6)),
    dayOf(random(7)),
  ];
}
