import { Injectable } from '@nestjs/common';
import { MAX_PAGE_SIZE, RowgateError, type Choices, type ChoicesRequest } from '#protocol';
import { createCast, limitsOf } from '#values';
import { Database } from '../database/database.js';
import { RowLists } from '../database/row-lists.js';
import type { Session } from '../database/session.js';
import { columnsOfKey } from '../database/table-schema.js';
import type { Lookup } from '../importers/importer.js';
import { ImporterRegistry } from '../importers/importer-registry.js';
import { fieldNamed } from '../validation/bind-fields.js';
import { FIXED_CONVENTIONS } from '../validation/field-cast.js';

/** Nobody picks longer text from a list. */
const LONGEST_OPTION = 1024;

/** Tells which rows a relation field can name. */
@Injectable()
export class ChoiceFinder {
  constructor(
    private readonly database: Database,
    private readonly registry: ImporterRegistry,
  ) {}

  async find({ importer, field, search = '', names = [] }: ChoicesRequest): Promise<Choices> {
    const { lookup, property } = fieldNamed(await this.registry.get(importer), field);
    if (!lookup)
      throw new RowgateError(
        'bad_mapping',
        `The field "${field}" of ${importer} is not a relation.`,
      );
    return this.database.read(async (session) => ({
      options: await this.options(session, lookup, search.trim().toWellFormed()),
      // What a conversion makes of a name may depend on the rest of its row.
      unknown: property?.convert ? [] : await this.unknown(session, lookup, names),
    }));
  }

  private async options(
    session: Session,
    { table, by }: Lookup,
    search: string,
  ): Promise<string[]> {
    const { dialect } = this.database;
    const column = dialect.quote(by.name);
    const records = await session.select<{ rowgate_name: string }>(
      `SELECT MIN(${dialect.snapshots.take(by)}) AS rowgate_name FROM ${dialect.quote(table.name)}
       WHERE LENGTH(${column}) BETWEEN 1 AND ${LONGEST_OPTION} ${search ? `AND ${dialect.contains(by)}` : ''}
       GROUP BY ${column} ORDER BY ${column} LIMIT ${MAX_PAGE_SIZE}`,
      search ? [search] : [],
    );
    return records.map((record) => dialect.snapshots.toCanonical(by, record.rowgate_name));
  }

  private async unknown(
    session: Session,
    { table, by }: Lookup,
    names: string[],
  ): Promise<string[]> {
    const { dialect } = this.database;
    const { type = { kind: 'text' } } = by;
    const [cast, limits] = [createCast(type, FIXED_CONVENTIONS), limitsOf(type)];
    const sought = names.flatMap((name) => {
      const value = cast(name);
      const fits = typeof value === 'string' && limits.every(({ holds }) => holds(value));
      return fits ? { name, key: [dialect.snapshots.fromCanonical(by, value)] } : [];
    });

    const unique = table.uniqueKeys.find(({ columns }) => columns.join() === by.name);
    const findings = await new RowLists(dialect, session).find(
      { table, key: unique ? columnsOfKey(table, unique) : [by], mayRepeat: !unique },
      sought.map(({ key }) => key),
    );
    const found = new Set(
      sought.filter((_, index) => findings[index]?.count).map(({ name }) => name),
    );
    return names.filter((name) => !found.has(name) && cast(name) !== null);
  }
}
