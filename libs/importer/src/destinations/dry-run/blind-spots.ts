import { list, msg, type Message } from '#messages';
import { updatesRows } from '#protocol';
import { namesOf, type Referrer } from '../../database/table-schema.js';
import type { Target } from '../table/target/target.js';

/** Says what a dry run can't foresee, since its scratch tables have no triggers and no foreign keys. */
export function findBlindSpots(
  { importer: { table, listeners }, checker, mode, key }: Target,
  referrers: readonly Referrer[],
): Message | undefined {
  const written = namesOf(checker.columns);
  const changeable = updatesRows(mode)
    ? written.filter((name) => !namesOf(key?.columns ?? []).includes(name))
    : [];
  const dependant = referrers.find(
    (each) =>
      !each.cascadesUpdates && each.referencedColumns.some((name) => changeable.includes(name)),
  );
  const partial = table.foreignKeys.find(
    ({ columns }) =>
      columns.some((name) => written.includes(name)) &&
      !columns.every((name) => written.includes(name)),
  );

  const spots = [
    table.hasTriggers && msg('dryRun.triggers', { table: table.name }),
    listeners && msg('dryRun.listeners'),
    dependant &&
      msg('dryRun.dependants', {
        table: dependant.table,
        columns: list(dependant.referencedColumns),
      }),
    partial &&
      msg('dryRun.partialKey', { columns: list(partial.columns), table: partial.referencedTable }),
  ].filter((spot) => typeof spot === 'object');
  return spots.length === 0
    ? undefined
    : msg('dryRun.blindSpots', { sentences: list(spots, 'space') });
}
