import type { ValueType } from '#protocol';

export interface ColumnSchema {
  name: string;
  /** The database's own name for the type, in lower case and without its length. */
  sqlType: string;
  /** Missing for a type that a spreadsheet cell can't fill, such as a geometry. */
  type?: ValueType;
  nullable: boolean;
  /** The default as SQL, if there is one other than NULL. */
  defaultSql?: string;
  /** MySQL's `DEFAULT()` refuses such a column. */
  hasExpressionDefault?: boolean;
  charset?: string;
  collation?: string;
  autoIncrement: boolean;
  /** Set by the database whenever its row changes. */
  setOnUpdate?: boolean;
  /** Set where a date and time is kept as text, and the application writes and compares it with three decimals. */
  showsMilliseconds?: boolean;
  /** Computed by the database from other columns. */
  generated: boolean;
}

export interface UniqueKey {
  name: string;
  columns: string[];
  /** One for each column, where an index can have collations of its own. */
  collations?: string[];
  /** Set if it covers only the start of a value, so that different values may clash. */
  isPrefix?: boolean;
  isPrimary?: boolean;
}

export interface ForeignKey {
  name: string;
  columns: string[];
  referencedTable: string;
  referencedColumns: string[];
  /** Only known for a `Referrer`. */
  cascadesUpdates?: boolean;
}

/** A foreign key seen from the table that it refers to. */
export interface Referrer extends ForeignKey {
  table: string;
  /** The table's name as SQL, which may name another schema. */
  quotedTable: string;
}

export interface TableSchema {
  name: string;
  columns: ColumnSchema[];
  /** The primary key comes first, if there is one. */
  uniqueKeys: UniqueKey[];
  /** Set if it also has unique indexes on expressions, or on some of its rows. */
  hasOpaqueKeys: boolean;
  foreignKeys: ForeignKey[];
  /** Foreign keys to it that may be checked only at the commit. */
  deferredReferrers?: Omit<Referrer, 'quotedTable'>[];
  hasTriggers: boolean;
  /** Its CREATE TABLE statement, where the database keeps one. */
  definition?: string;
  /** Changes whenever it is altered. Only known for a table that was described by name. */
  version?: string;
  /** The storage engine's name, if it has no transactions. */
  nonTransactionalEngine?: string;
}

const OWN_TABLE_PREFIX = 'rowgate_';

export function isOwnTable(name: string): boolean {
  return name.toLowerCase().startsWith(OWN_TABLE_PREFIX);
}

/** Whether the database would refuse a new row that leaves this column out. */
export function needsValue(column: ColumnSchema): boolean {
  const fillsItself = column.defaultSql !== undefined || column.autoIncrement || column.generated;
  return !column.nullable && !fillsItself;
}

/** Both databases ignore the case of a column's name. */
export function findColumn(table: TableSchema, name: string): ColumnSchema | undefined {
  return table.columns.find((column) => column.name.toLowerCase() === name.toLowerCase());
}

export function columnsNamed(table: TableSchema, names: readonly string[]): ColumnSchema[] {
  return names.flatMap((name) => findColumn(table, name) ?? []);
}

export function isUniqueColumn(table: TableSchema, name: string): boolean {
  return table.uniqueKeys.some(({ columns }) => columns.length === 1 && columns[0] === name);
}

export function isInPrimaryKey({ uniqueKeys }: TableSchema, name: string): boolean {
  return uniqueKeys.some(({ isPrimary, columns }) => isPrimary && columns.includes(name));
}

/** A key's columns, each with the collation by which this key compares it. */
export function columnsOfKey(
  table: TableSchema,
  { columns, collations }: UniqueKey,
): ColumnSchema[] {
  return columnsNamed(table, columns).map((column, index) =>
    collations ? { ...column, collation: collations[index] } : column,
  );
}

/** The unique key that every row has, if there is one. */
export function identityOf(table: TableSchema): ColumnSchema[] | undefined {
  const keys = table.uniqueKeys.map((key) => columnsOfKey(table, key));
  return keys.find((key) => key.every((column) => !column.nullable));
}

export function storedColumnsOf(table: TableSchema): ColumnSchema[] {
  return table.columns.filter((column) => !column.generated);
}

export function storedColumnsExcept(
  table: TableSchema,
  others: readonly ColumnSchema[],
): ColumnSchema[] {
  const names = new Set(namesOf(others));
  return storedColumnsOf(table).filter(({ name }) => !names.has(name));
}

/** More than any number, date or UUID takes as text. */
const SHORT_VALUE = 40;

/** The most characters that a column is declared to hold. For a TEXT or BLOB there is no useful bound. */
export function widthOf({ type }: ColumnSchema): number {
  if (!type || type.kind === 'json') return Infinity;
  return type.kind === 'text' ? (type.maxCharacters ?? Infinity) : SHORT_VALUE;
}

export function namesOf(columns: readonly ColumnSchema[]): string[] {
  return columns.map(({ name }) => name);
}
