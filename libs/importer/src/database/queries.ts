/** A piece of SQL with the parameters that its placeholders stand for. */
export interface Sql {
  text: string;
  parameters: unknown[];
}

export interface Written {
  affectedRows: number;
  /** MySQL gives the first id that the statement generated, SQLite the last. */
  insertId: string;
  warnings: number;
}

/** What a dialect needs of a session. */
export interface Queries {
  select<Row>(text: string, parameters?: unknown[]): Promise<Row[]>;
  execute(text: string, parameters?: unknown[]): Promise<Written>;
}
