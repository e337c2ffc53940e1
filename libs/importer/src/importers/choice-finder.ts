import { Injectable } from '@nestjs/common';
import { MAX_PAGE_SIZE, RowgateError, type Choices, type ChoicesRequest } from '#protocol';
import { createCast, limitsOf } from '#values';
import type { Caller } from '../common/user.js';
import { Database } from '../database/database.js';
import { admits, type RowFilter } from '../database/row-filter.js';
import type { Session } from '../database/session.js';
import { RowLists } from '../database/sql/row-lists.js';
import { fieldNamed } from '../validation/bind-fields.js';
import { FIXED_CONVENTIONS } from '../validation/field-cast.js';
import type { Lookup, Scope } from './importer.js';
import { ImporterRegistry } from './importer-registry.js';
import { parentRows, uniqueColumns } from './scope.js';

/** Nobody picks longer text from a list. */
const LONGEST_OPTION = 1024;

/** A look-up with the rows that it may find. */
interface BoundLookup extends Lookup {
  among: RowFilter;
  scope?: Scope;
}

/** Tells which rows a relation field can name. */
@Injectable()
export class ChoiceFinder {
  constructor(
    private readonly database: Database,
    private readonly registry: ImporterRegistry,
  ) {}

  async find(
    caller: Caller,
    { importer, field, search = '', names = [] }: ChoicesRequest,
  ): Promise<Choices> {
    const bound = await this.registry.get(caller, importer);
    const { lookup, property, column } = fieldNamed(bound, field);
    if (!lookup)
      throw new RowgateError(
        'bad_mapping',
        `The field "${field}" of ${importer} is not a relation.`,
      );
    const among = parentRows(bound, lookup.table, column?.name);
    const parents = { ...lookup, among, scope: bound.parentScopes.get(lookup.table.name) };
    return this.database.read(async (session) => ({
      options: await this.options(session, parents, search.trim().toWellFormed()),
      // What a conversion makes of a name may depend on the rest of its row.
      unknown: property?.convert ? [] : await this.unknown(session, parents, names),
    }));
  }

  private async options(
    session: Session,
    { table, by, among }: BoundLookup,
    search: string,
  ): Promise<string[]> {
    const { dialect } = this.database;
    const column = dialect.quote(by.name);
    const records = await session.select<{ rowgate_name: string }>(
      `SELECT MIN(${dialect.snapshots.take(by)}) AS rowgate_name FROM ${dialect.quote(table.name)}
       WHERE ${admits(dialect, among)}
       AND LENGTH(${column}) BETWEEN 1 AND ${LONGEST_OPTION} ${search ? `AND ${dialect.contains(by)}` : ''}
       GROUP BY ${column} ORDER BY ${column} LIMIT ${MAX_PAGE_SIZE}`,
      search ? [search] : [],
    );
    return records.map((record) => dialect.snapshots.toCanonical(by, record.rowgate_name));
  }

  private async unknown(
    session: Session,
    { table, by, among, scope }: BoundLookup,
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

    const unique = uniqueColumns(table, [by.name], scope);
    const findings = await new RowLists(dialect, session).find(
      { table, key: unique ?? [by], among, mayRepeat: !unique },
      sought.map(({ key }) => key),
    );
    const found = new Set(
      sought.filter((_, index) => findings[index]?.count).map(({ name }) => name),
    );
    return names.filter((name) => !found.has(name) && cast(name) !== null);
  }
}
