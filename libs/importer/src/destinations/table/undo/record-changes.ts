import { RowgateError } from '#protocol';
import type { Dialect } from '../../../database/dialect.js';
import type { Session } from '../../../database/session.js';
import { inJsonLists, RowLists } from '../../../database/sql/row-lists.js';
import { namesOf, type ColumnSchema, type TableSchema } from '../../../database/table-schema.js';
import type { Scope } from '../../../importers/importer.js';
import type { UndoAction, UndoEntry, UndoShape } from '../../../stores/undo-record.js';
import type { BatchOutcome } from '../../batch-outcome.js';

/** An `UndoShape` with its table and columns at hand. */
export interface Shape {
  table: TableSchema;
  key: readonly ColumnSchema[];
  columns: readonly ColumnSchema[];
  bystanders?: readonly ColumnSchema[];
  scope?: Scope;
}

/** The two checksums that end an update's entry. */
export function updateChecksums(
  { snapshots }: Dialect,
  { columns, bystanders = [] }: Shape,
): string[] {
  return [
    snapshots.checksum(columns),
    bystanders.length > 0 ? snapshots.checksum(bystanders) : '0',
  ];
}

/** Call it after the update, with each row's key, columns and bystanders as they were before. */
export async function recordUpdates(
  dialect: Dialect,
  session: Session,
  shape: Shape,
  before: readonly UndoEntry[],
  outcome: BatchOutcome,
): Promise<void> {
  const { table, key } = shape;
  const keys = before.map((entry) => entry.slice(0, key.length));
  const after = await new RowLists(dialect, session).find(
    { table, key, select: updateChecksums(dialect, shape) },
    keys,
  );
  if (after.some(({ count }) => count === 0)) {
    outcome.noUndo = `Updated rows of ${table.name} were not found under their keys, which a trigger may have changed.`;
    return;
  }
  const entries = before.map((entry, index) => [...entry, ...(after[index]?.values ?? [])]);
  await record(dialect, session, 'updated', shape, entries, outcome);
}

export function recordDeletions(
  dialect: Dialect,
  session: Session,
  shape: Shape,
  rows: readonly UndoEntry[],
  outcome: BatchOutcome,
): Promise<void> {
  return record(dialect, session, 'deleted', shape, rows, outcome);
}

export function shapeText({ table, key, columns, bystanders, scope = [] }: Shape): string {
  const names = {
    key: namesOf(key),
    columns: namesOf(columns),
    bystanders: bystanders && namesOf(bystanders),
    scope:
      scope.length > 0
        ? Object.fromEntries(scope.map(({ column, value }) => [column.name, value]))
        : undefined,
  };
  return JSON.stringify({ table: table.name, ...names } satisfies UndoShape);
}

async function record(
  dialect: Dialect,
  session: Session,
  action: UndoAction,
  shape: Shape,
  entries: readonly UndoEntry[],
  outcome: BatchOutcome,
): Promise<void> {
  for (const { json, count } of inJsonLists(dialect, entries)) {
    if (count === 1 && Buffer.byteLength(json) > dialect.maxPacketBytes / 2) {
      // Going on would destroy a value that the person was promised could be brought back.
      throw new RowgateError(
        'limit_exceeded',
        `A stored row of ${shape.table.name} is too large to keep a copy of for undo. Raise the database's max_allowed_packet.`,
      );
    }
    await session.execute(
      'INSERT INTO rowgate_undo (entries, import_id, sheet, action, shape, entry_count) VALUES (?, ?, ?, ?, ?, ?)',
      [json, outcome.importId, outcome.sheet, action, shapeText(shape), count],
    );
  }
}
