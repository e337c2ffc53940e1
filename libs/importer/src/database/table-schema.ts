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
  autoIncrement: boolean;
  /** Computed by the database from other columns. */
  generated: boolean;
}

export interface UniqueKey {
  name: string;
  columns: string[];
}

export interface ForeignKey {
  name: string;
  columns: string[];
  referencedTable: string;
  referencedColumns: string[];
}

export interface TableSchema {
  name: string;
  columns: ColumnSchema[];
  /** The primary key comes first, if there is one. */
  uniqueKeys: UniqueKey[];
  foreignKeys: ForeignKey[];
  /** Its CREATE TABLE statement, where the database keeps one. */
  definition?: string;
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
