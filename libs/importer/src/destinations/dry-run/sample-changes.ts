import type { RowChange } from '#protocol';
import type { CheckedRow } from '../../validation/checked-row.js';
import { givenText } from '../../validation/row-problems.js';
import type { BatchOutcome } from '../batch-outcome.js';
import type { Target } from '../table/target/target.js';
import type { Decision, Update } from '../table/write/decision.js';
import { givenValue } from '../table/write/row-updater.js';

/** For each sheet. Updates are what people most want to see before they happen. */
const SAMPLE = { created: 10, updated: 40 };
const MOST_VALUES = 30;
const LONGEST_VALUE = 200;

/** Adds a run's changes to the dry run's sample, as far as it has room. Call it before counting them. */
export function sampleChanges(
  target: Target,
  { creations, updates }: Decision,
  outcome: BatchOutcome,
): void {
  const room = (kind: keyof typeof SAMPLE): number =>
    Math.max(0, SAMPLE[kind] - outcome.earlier[kind] - outcome.counts[kind]);
  const positions = Array.from({ length: target.checker.storedCount }, (_, position) => position);
  for (const row of creations.slice(0, room('created'))) {
    const filled = positions.filter((position) => row.values[position] !== null);
    outcome.changes.push(describe(target, row, filled));
  }
  for (const { row, changed, stored } of updates.slice(0, room('updated'))) {
    outcome.changes.push(describe(target, row, changed, stored));
  }
}

function describe(
  { checker, database, key }: Target,
  row: CheckedRow,
  positions: number[],
  stored?: Update['stored'],
): RowChange {
  const cellAt = (position: number): string => givenText(checker.fields[position], row.source);
  const values = positions.slice(0, MOST_VALUES).flatMap((position) => {
    const [field, column] = [checker.fields[position]?.field, checker.columns[position]];
    if (!field || !column) return [];
    const snapshot = stored?.[position] ?? null;
    const before = snapshot === null ? null : database.snapshots.toCanonical(column, snapshot);
    const value = stored ? givenValue(row, position) : (row.values[position] ?? null);
    const after = field.lookup && value !== null ? `${value} (${cellAt(position)})` : value;
    // These are the stored values, which a conversion has put in the column's own unit.
    const label = field.property?.convert ? column.name : field.label;
    return [{ label, before: stored && shortened(before), after: shortened(after) }];
  });
  const keyText = key?.positions
    .filter((position) => checker.fieldAt(position))
    .map(cellAt)
    .join(', ')
    .slice(0, LONGEST_VALUE);
  return {
    number: row.source.number,
    outcome: stored ? 'updated' : 'created',
    key: keyText,
    values,
  };
}

function shortened(value: string | null): string | null {
  return value !== null && value.length > LONGEST_VALUE
    ? `${value.slice(0, LONGEST_VALUE)}…`
    : value;
}
