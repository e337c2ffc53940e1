import { isMysql, type Engine } from '../support/databases.js';

/** A column's type, a value that fits it, and one that doesn't. */
type Sample = [type: string, fits: string, misfit?: string];

const COMMON_TYPES: Sample[] = [
  ['BIGINT', '9223372036854775807', '9223372036854775808'],
  ['INT NOT NULL DEFAULT -7', '-2147483648', '1.5'],
  ['BIGINT DEFAULT 9007199254740993', '-9007199254740993'],
  ['DECIMAL(10,2) DEFAULT 1.50', '12345678.91', '1.234'],
  ['DOUBLE', '0.30000000000000004', 'much'],
  ['DOUBLE', '1.5e300'],
  ['FLOAT', '0.1'],
  ['BOOLEAN NOT NULL DEFAULT TRUE', 'no', 'perhaps'],
  ["VARCHAR(5) DEFAULT 'it''s'", '😀😀😀😀😀', 'sixsix'],
  ['CHAR(3)', '007'],
  ["TEXT DEFAULT ('*/ ${x} \\n')", 'a "b"\nc'],
  ['BLOB', 'bytes'],
  ["DATE DEFAULT '2020-01-02'", '2024-02-29', '2023-02-29'],
  ['DATETIME(6)', '2024-03-25 10:00:00.123456'],
  ['TIMESTAMP NULL', '2024-03-25 10:00:00'],
  ['TIME(3)', '23:59:59.5'],
  ['JSON', '{"n": 12345678901234567890}', '{'],
  ['JSON', 'null'],
  ['UUID', '123e4567-e89b-12d3-a456-426614174000', 'abc'],
  ['INT DEFAULT (1 + 2)', '4'],
];

const OWN_TYPES: Record<Engine, Sample[]> = {
  SQLite: [
    ['', '007'],
    ['STRING', 'word'],
    ['MONEY', '9.99'],
    ['INTEGER', '9007199254740993'],
    ['UNSIGNED BIG INT', '9007199254740993'],
    ['NVARCHAR(3)', 'abc', 'abcd'],
    ['VARCHAR2(3)', 'abc'],
  ],
  MariaDB: [
    ['BIGINT UNSIGNED', '18446744073709551615', '-1'],
    ['DECIMAL(65,30)', '12345678901234567890123456789012345.123456789012345678901234567891'],
    ['TINYINT', '-128', '128'],
    ['MEDIUMINT UNSIGNED ZEROFILL', '16777215'],
    ['FLOAT(7,2)', '123.45'],
    ["BIT(1) DEFAULT b'1'", 'yes'],
    ['BIT(6)', '49'],
    ['YEAR', '2024', '1800'],
    ['TIME', '100:00:00'],
    [`ENUM('a''b', '*/', 'c\\\\d', '"') DEFAULT '*/'`, 'c\\d', 'e'],
    ["SET('x', 'y') DEFAULT 'x'", 'y,x', 'z'],
    ['VARBINARY(4)', 'abcd', 'abcde'],
    ['TINYTEXT CHARACTER SET latin1', 'é'],
    ['INET6', '::1'],
    ['BINARY(2)', ''],
    ['POINT', ''],
  ],
};

const ODD_TABLE = 'it\'s "*/ a.b `c`';
const ODD_COLUMNS = [
  ...['class', 'constructor', '__proto__', 'toString', '2nd', 'Größe (cm)', '名前', 'a.b'],
  ...["'); throw 1; //", '*/ `${x}` "\\', 'line\nbreak', 'first_name', 'firstName'],
];

const quote = (name: string) => `\`${name.replaceAll('`', '``')}\``;

export function awkwardTables(engine: Engine) {
  const types = [...COMMON_TYPES, ...OWN_TYPES[engine]].filter(
    ([type]) => !(isMysql && ['UUID', 'INET6'].includes(type)),
  );
  const withOnly = (index: number, value: string) =>
    types.map((_, each) => (each === index ? value : ''));

  const tables = [
    {
      name: 'dates',
      columns: `${types.map(([type], i) => `c${i} ${type}`)}, id SERIAL_KEY, twice BIGINT AS (c1 * 2)`,
      rows: [
        types.map((_, i) => `c${i}`),
        types.map(([, fits]) => fits),
        withOnly(0, '1'),
        ...types.flatMap(([, , misfit], i) => (misfit ? [withOnly(i, misfit)] : [])),
      ],
      stored: 2,
    },
    {
      name: ODD_TABLE,
      // mysql2 refuses a result with a column named __proto__.
      selected: ODD_COLUMNS.map((name, i) => `${quote(name)} AS c${i}`).join(),
      columns: ODD_COLUMNS.map((name) => `${quote(name)} VARCHAR(9)`).join(),
      rows: [ODD_COLUMNS, ODD_COLUMNS.map((_, i) => `v${i}`), ['only']],
      stored: 2,
    },
    {
      name: 'products',
      columns: `shop INT NOT NULL, sku VARCHAR(9) NOT NULL, category_id INT NOT NULL, ean CHAR(3),
        country CHAR(2), PRIMARY KEY (shop, sku), UNIQUE (shop, ean),
        FOREIGN KEY (category_id) REFERENCES categories (id),
        FOREIGN KEY (country) REFERENCES countries (code)`,
      rows: [
        ['shop', 'sku', 'category', 'ean', 'country'],
        ['1', 'A', 'Garden', '001', 'DE'],
        ['1', 'A', 'Garden', '002', 'DE'],
        ['1', 'B', 'Nowhere', '003', 'DE'],
        ['2', 'A', 'Kitchen', '001', ''],
        ['2', '', 'Kitchen', '004', ''],
      ],
      stored: 2,
    },
    { name: 'defines', columns: 'word VARCHAR(9)', rows: [['word'], ['a']], stored: 1 },
    {
      name: 'categories',
      rows: [
        ['name', 'parent'],
        ['Pots', 'Kitchen'],
      ],
      stored: 3,
    },
  ].map((table) => ({
    ...table,
    select: `SELECT ${table.selected ?? '*'} FROM ${quote(table.name)}`,
  }));

  const schema = [
    `CREATE TABLE categories (id SERIAL_KEY, name VARCHAR(20) NOT NULL UNIQUE, parent_id INT,
      FOREIGN KEY (parent_id) REFERENCES categories (id))`,
    "INSERT INTO categories VALUES (1, 'Kitchen', NULL), (2, 'Garden', NULL)",
    'CREATE TABLE countries (id SERIAL_KEY, code CHAR(2) NOT NULL UNIQUE, name VARCHAR(20) UNIQUE)',
    "INSERT INTO countries VALUES (1, 'DE', 'Germany')",
    ...tables.flatMap(({ name, columns }) =>
      columns ? `CREATE TABLE ${quote(name)} (${columns})` : [],
    ),
  ];
  return { schema, tables };
}
