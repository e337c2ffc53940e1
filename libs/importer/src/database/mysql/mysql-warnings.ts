import { DatabaseError } from '../../common/database-error.js';
import type { GivenColumns } from '../dialect.js';
import type { Queries, Written } from '../queries.js';
import { columnNamedIn, isDataWarning } from './mysql-errors.js';

interface WarningRow {
  Level: string;
  Code: number | string;
  Message: string;
}

/** Even in strict mode, some changes to a value are only reported as warnings. */
export async function assertUnaltered(
  session: Queries,
  written: Written,
  given: GivenColumns,
): Promise<void> {
  if (written.warnings === 0) return;
  const warnings = await session.select<WarningRow>('SHOW WARNINGS');
  const altered = warnings.find(
    (warning) => isDataWarning(Number(warning.Code)) && concernsGivenValue(warning, given),
  );
  if (altered) throw new DatabaseError({ errno: Number(altered.Code), message: altered.Message });
}

/** How the database rounds what it has computed itself is the table's own business. */
function concernsGivenValue(warning: WarningRow, { table, columns }: GivenColumns): boolean {
  const isRounding = warning.Level === 'Note';
  const name = columnNamedIn(warning.Message);
  if (name === undefined) return !isRounding;

  const column = columns.find((each) => each.name === name);
  if (!column) return false;
  // A given value has been held to its column's precision, unlike a default or a trigger's.
  const mayBeComputed = table.hasTriggers || column.defaultSql !== undefined;
  return !(isRounding && mayBeComputed);
}
