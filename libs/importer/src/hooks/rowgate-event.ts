import type { ImportState } from '#protocol';

/** An import's ending, which has been committed. */
export interface RowgateEvent {
  type: 'import.completed' | 'import.failed' | 'import.cancelled' | 'import.undone';
  import: ImportState;
  /** A dry run has changed no table. */
  dryRun: boolean;
  /** The id of the user who started the import. */
  userId: string | number;
  /** The scope of each sheet, by column name. Empty where there was none. */
  scopes: Record<string, string>[];
}

/** The standalone server's webhook also tells of an import that is left to be resumed. */
export interface StandaloneEvent extends Omit<RowgateEvent, 'type'> {
  type: RowgateEvent['type'] | 'import.interrupted';
}
