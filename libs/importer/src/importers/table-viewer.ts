import { Injectable } from '@nestjs/common';
import type { PageRequest, TableRows } from '#protocol';
import { Database } from '../database/database.js';
import { namesOf } from '../database/table-schema.js';
import type { Importer } from './importer.js';
import { ownRows } from './scope.js';

const LONGEST_VALUE = 200;
/** Enough to tell that a value is longer, even in hexadecimal at four bytes a character. */
const SNAPSHOT_LENGTH = 8 * (LONGEST_VALUE + 1);

/** Shows the rows that are in an importer's table now. */
@Injectable()
export class TableViewer {
  constructor(private readonly database: Database) {}

  async page(importer: Importer, { offset, limit }: PageRequest): Promise<TableRows> {
    const { rowSets, snapshots } = this.database;
    const { table, fields } = importer;
    const filled = new Set(fields.map(({ column }) => column?.name));
    const columns = table.columns.filter(({ name }) => filled.has(name));
    if (columns.length === 0) return { columns: [], rows: [], hasMore: false };

    const page = { columns, maxLength: SNAPSHOT_LENGTH, limit: limit + 1, offset };
    const records = await this.database.read((session) =>
      rowSets.readNewest(session, { table, filters: [ownRows(importer)] }, page),
    );
    const rows = records.slice(0, limit).map((record) =>
      columns.map((column, index) => {
        const snapshot = record[index] ?? null;
        return snapshot === null ? null : shortened(snapshots.toCanonical(column, snapshot));
      }),
    );
    return { columns: namesOf(columns), rows, hasMore: records.length > limit };
  }
}

function shortened(value: string): string {
  if (value.length <= LONGEST_VALUE) return value;
  return `${value.slice(0, LONGEST_VALUE).replace(/[\ud800-\udbff]$/, '')}…`;
}
