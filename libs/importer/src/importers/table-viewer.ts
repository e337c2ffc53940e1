import { Injectable } from '@nestjs/common';
import type { TableRows, TableRowsRequest } from '#protocol';
import type { Caller } from '../common/user.js';
import { Database } from '../database/database.js';
import { admits } from '../database/row-filter.js';
import { listColumn, type Snapshot } from '../database/snapshots.js';
import { namesOf } from '../database/table-schema.js';
import { ImporterRegistry } from './importer-registry.js';
import { ownRows } from './scope.js';

const LONGEST_VALUE = 200;
/** Enough to tell that a value is longer, even in hexadecimal at four bytes a character. */
const SNAPSHOT_LENGTH = 8 * (LONGEST_VALUE + 1);

/** Shows the rows that are in an importer's table now. */
@Injectable()
export class TableViewer {
  constructor(
    private readonly database: Database,
    private readonly registry: ImporterRegistry,
  ) {}

  async page(caller: Caller, { importer, offset, limit }: TableRowsRequest): Promise<TableRows> {
    const { dialect } = this.database;
    const bound = await this.registry.get(caller, importer);
    const { table, fields } = bound;
    const filled = new Set(fields.map(({ column }) => column?.name));
    const columns = table.columns.filter(({ name }) => filled.has(name));
    if (columns.length === 0) return { columns: [], rows: [], hasMore: false };

    const selected = columns.map(
      (column, index) =>
        `SUBSTR(${dialect.snapshots.take(column)}, 1, ${SNAPSHOT_LENGTH}) AS ${listColumn(index)}`,
    );
    const order = table.uniqueKeys[0]?.columns.map((name) => `${dialect.quote(name)} DESC`);
    const records = await this.database.read((session) =>
      session.select<Record<string, Snapshot>>(
        `SELECT ${selected.join(', ')} FROM ${dialect.quote(table.name)}
         WHERE ${admits(dialect, ownRows(bound))}
         ${order ? `ORDER BY ${order.join(', ')}` : ''} LIMIT ${limit + 1} OFFSET ${offset}`,
      ),
    );
    const rows = records.slice(0, limit).map((record) =>
      columns.map((column, index) => {
        const snapshot = record[listColumn(index)] ?? null;
        return snapshot === null
          ? null
          : shortened(dialect.snapshots.toCanonical(column, snapshot));
      }),
    );
    return { columns: namesOf(columns), rows, hasMore: records.length > limit };
  }
}

function shortened(value: string): string {
  if (value.length <= LONGEST_VALUE) return value;
  return `${value.slice(0, LONGEST_VALUE).replace(/[\ud800-\udbff]$/, '')}…`;
}
