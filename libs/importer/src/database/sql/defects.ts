import type { Dialect } from '../dialect.js';
import type { Defect } from '../operations.js';
import { maxSnapshotBytes } from '../statement-limits.js';
import {
  type ColumnSchema,
  type ForeignKey,
  storedColumnsOf,
  type TableSchema,
  widthOf,
} from '../table-schema.js';
import { refersTo, sizeOf } from './conditions.js';

const PARENT = 'rowgate_parent';

/** Each defect that a row of the table could have, with the condition that it does. */
export function defectConditions(
  dialect: Dialect,
  table: TableSchema,
  foreignKeys: readonly ForeignKey[],
): [Defect, string][] {
  const { snapshots } = dialect;
  const columns = storedColumnsOf(table);

  const ofValues = columns.flatMap((column): [Defect, string | undefined][] => [
    [{ kind: 'invalid', column }, snapshots.isInvalid(column)],
    [{ kind: 'inexact', column }, snapshots.isInexact(column)],
  ]);
  const all: [Defect, string | undefined][] = [
    [{ kind: 'tooLarge' }, isTooLarge(dialect, columns)],
    ...foreignKeys.map((key): [Defect, string] => [
      { kind: 'orphan', key },
      isOrphan(dialect, table, key),
    ]),
    ...ofValues,
  ];
  return all.filter((pair): pair is [Defect, string] => pair[1] !== undefined);
}

/** A snapshot is no shorter than its value, so this finds only rows that are sure not to fit. */
function isTooLarge(dialect: Dialect, columns: readonly ColumnSchema[]): string | undefined {
  const long = columns.filter((column) => widthOf(column) === Infinity);
  return long.length > 0 ? `${sizeOf(dialect, long)} > ${maxSnapshotBytes(dialect)}` : undefined;
}

function isOrphan(dialect: Dialect, table: TableSchema, key: ForeignKey): string {
  const own = dialect.quote(table.name);
  const isFilled = key.columns.map((name) => `${own}.${dialect.quote(name)} IS NOT NULL`);
  const parents = `SELECT 1 FROM ${dialect.quote(key.referencedTable)} AS ${PARENT}
    WHERE ${refersTo(dialect, key, own, PARENT)}`;
  return [...isFilled, `NOT EXISTS (${parents})`].join(' AND ');
}
