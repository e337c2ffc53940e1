import { updatesRows } from '#protocol';
import { namesOf, type Referrer } from '../../database/table-schema.js';
import type { Target } from '../table/target/target.js';

/** Says what a dry run can't foresee, since its scratch tables have no triggers and no foreign keys. */
export function findBlindSpots(
  { importer: { table }, checker, mode, key }: Target,
  referrers: readonly Referrer[],
): string | undefined {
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
    table.hasTriggers && `what the triggers of ${table.name} would change or refuse`,
    dependant &&
      `whether rows of ${dependant.table} forbid changing ${dependant.referencedColumns.join(', ')}`,
    partial &&
      `whether ${partial.columns.join(', ')} would still refer to a row of ${partial.referencedTable}`,
  ].filter((spot) => typeof spot === 'string');
  return spots.length === 0 ? undefined : `A dry run can't know ${spots.join(', or ')}.`;
}
