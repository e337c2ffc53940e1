import { RestartTransaction } from '../../../common/database-error.js';
import type { KeyedColumns, ListRow } from '../../../database/operations.js';
import { Session } from '../../../database/session.js';
import {
  type ColumnSchema,
  namesOf,
  storedColumnsOf,
  widthOf,
} from '../../../database/table-schema.js';
import type { Target } from '../target/target.js';
import { watchColumns } from './watch-columns.js';

/** In characters. Copying a column of this width costs less than watching it. */
const LONGEST_COPIED = 255;

/**
 * The columns that may change along with an update, so that undo must put them back too. A trigger
 * could change any. Long ones are only watched, by their checksums, until one is seen to change.
 */
export class Bystanders {
  /** Those whose old values are read with every row. */
  readonly copied: ColumnSchema[];
  private watched: ColumnSchema[];

  constructor(private readonly target: Target) {
    const { table, importer } = target;
    const kept = [importer.versionColumn, importer.updateDateColumn].map((column) => column?.name);
    const isSureToChange = ({ name, setOnUpdate }: ColumnSchema): boolean =>
      setOnUpdate === true || kept.includes(name);

    const all = storedColumnsOf(table).filter(
      (column) => table.hasTriggers || isSureToChange(column),
    );
    this.copied = all.filter(
      (column) => isSureToChange(column) || widthOf(column) <= LONGEST_COPIED,
    );
    this.watched = all.filter((column) => !this.copied.includes(column));
  }

  /** If `update` changes a watched column whose old values are not at hand, the transaction starts again. */
  async watch(
    session: Session,
    { key, columns }: Omit<KeyedColumns, 'table'>,
    keys: readonly ListRow[],
    update: () => Promise<void>,
  ): Promise<void> {
    const { database, table } = this.target;
    const watched = this.watched.filter(
      ({ name }) => !namesOf([...key, ...columns]).includes(name),
    );
    const effects = await watchColumns(
      session,
      database,
      { table, key, columns: watched },
      keys,
      update,
    );
    const changed = [...new Set(effects.flatMap((effect) => effect.changed))];
    if (changed.length === 0) return;
    this.copied.push(...changed);
    this.watched = this.watched.filter((column) => !changed.includes(column));
    throw new RestartTransaction();
  }
}
