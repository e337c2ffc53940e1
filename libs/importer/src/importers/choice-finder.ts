import { Injectable } from '@nestjs/common';
import { msg } from '#messages';
import {
  type Choices,
  type ChoicesRequest,
  FIXED_CONVENTIONS,
  KeyedError,
  MAX_PAGE_SIZE,
} from '#protocol';
import { createCast, limitsOf } from '#values';
import type { Caller } from '../common/user.js';
import { Database } from '../database/database.js';
import type { RowFilter } from '../database/row-filter.js';
import type { Session } from '../database/session.js';
import { fieldNamed, type Importer, type Lookup, type Scope } from './importer.js';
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
  constructor(private readonly database: Database) {}

  async find(
    caller: Caller,
    bound: Importer,
    { importer, field, search = '', names = [] }: ChoicesRequest,
  ): Promise<Choices> {
    const { lookup, property, column } = fieldNamed(bound, field);
    if (!lookup)
      throw new KeyedError('bad_mapping', msg('importer.notRelation', { field, importer }));
    const among = parentRows(bound, lookup.table, column?.name);
    const parents = { ...lookup, among, scope: bound.parentScopes.get(lookup.table.name) };
    const isListed = mayList(caller, bound, lookup);
    // What the importer's code makes of a name may depend on the rest of its row.
    const isRewritten = property?.convert !== undefined || property?.transform !== undefined;
    return this.database.read(async (session) => ({
      options: isListed ? await this.options(session, parents, search.trim().toWellFormed()) : [],
      isUnlisted: isListed ? undefined : true,
      unknown: isRewritten ? [] : await this.unknown(session, parents, names),
    }));
  }

  private options(
    session: Session,
    { table, by, among }: BoundLookup,
    search: string,
  ): Promise<string[]> {
    const options = { column: by, search, maxLength: LONGEST_OPTION, limit: MAX_PAGE_SIZE };
    return this.database.rowSets.readDistinct(session, { table, filters: [among] }, options);
  }

  private async unknown(
    session: Session,
    { table, by, among, scope }: BoundLookup,
    names: string[],
  ): Promise<string[]> {
    const { rows, snapshots } = this.database;
    const { type = { kind: 'text' } } = by;
    const [cast, limits] = [createCast(type, FIXED_CONVENTIONS), limitsOf(type)];
    const sought = names.flatMap((name) => {
      const value = cast(name);
      const fits = typeof value === 'string' && limits.every(({ holds }) => holds(value));
      return fits ? { name, key: [snapshots.fromCanonical(by, value)] } : [];
    });

    const unique = uniqueColumns(table, [by.name], scope);
    const findings = await rows.find(
      session,
      { table, key: unique ?? [by], among, mayRepeat: !unique },
      sought.map(({ key }) => key),
    );
    const found = new Set(
      sought.filter((_, index) => findings[index]?.count).map(({ name }) => name),
    );
    return names.filter((name) => !found.has(name) && cast(name) !== null);
  }
}

/** A table that no scope narrows may hold everyone's rows, such as all users with their addresses. */
function mayList({ grant }: Caller, importer: Importer, { table, isListed }: Lookup): boolean {
  const isLimited = grant !== undefined || importer.scope.length > 0;
  const isOwn =
    table.name === importer.table.name || Boolean(importer.parentScopes.get(table.name)?.length);
  return !isLimited || isOwn || isListed === true;
}
