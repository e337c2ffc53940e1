import { type ColumnSchema, columnsNamed, namesOf } from '../../../database/table-schema.js';
import { filterOf, freeColumnsOf } from '../../../importers/scope.js';
import type { LeftAloneEntry } from '../../../stores/left-alone-store.js';
import { isGiven } from '../../../validation/row-problems.js';
import type { Target } from '../target/target.js';
import type { Reverter } from './reverter.js';

/** Without a key, this many columns mostly tell a row from the others. */
const COLUMNS_WITHOUT_KEY = 2;
const LONGEST_VALUE = 80;

/** What a person knows a sheet's rows by: a key that the file has, or else its first columns. */
export function labelColumnsOf({ table, importer, checker, key }: Target): ColumnSchema[] {
  // A relation's column holds an id, where the file had a name.
  const given = checker.fields
    .filter((bound) => isGiven(bound) && !bound.field.lookup)
    .flatMap(({ field }) => field.column?.name ?? []);
  const keys = table.uniqueKeys.map((each) => freeColumnsOf(each, importer.scope));
  const covered = keys.filter(
    (names) => names.length > 0 && names.every((name) => given.includes(name)),
  );
  const matchedBy = namesOf(key?.columns ?? []);
  const best = covered.find((names) => names.every((name) => matchedBy.includes(name)));
  return columnsNamed(table, best ?? covered[0] ?? given.slice(0, COLUMNS_WITHOUT_KEY));
}

/** The reports, with a label for each row that is still there and in the import's scope. */
export async function labelledReports(reverter: Reverter): Promise<LeftAloneEntry[]> {
  const { database, session, shape, reports } = reverter;
  const { table, key, scope = [], labelColumns: columns = [] } = shape;
  const isKeyEnough = namesOf(columns).every((name) => namesOf(key).includes(name));
  if (reports.length === 0 || isKeyEnough) return reports;

  const findings = await database.rows.find(
    session,
    { table, key, columns, among: filterOf([...scope]) },
    reports.map((entry) => entry.key),
  );
  return reports.map((entry, index) => {
    const { values = [] } = findings[index] ?? {};
    const parts = columns.flatMap((column, position) => {
      const value = values[position] ?? null;
      if (value === null) return [];
      return `${column.name} = ${shortened(database.snapshots.toCanonical(column, value))}`;
    });
    if (parts.length === 0) return entry;
    return { ...entry, report: { ...entry.report, label: parts.join(', ') } };
  });
}

function shortened(text: string): string {
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE).toWellFormed()}…` : text;
}
