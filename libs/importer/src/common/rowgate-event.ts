import { sumCounts, type ImportState } from '#protocol';

// The public types are spelt out, since the protocol's own are free to change.

/** `read` is the sum of the others. */
type Counts = Record<'read' | 'created' | 'updated' | 'unchanged' | 'skipped' | 'failed', number>;

/** An import's ending, which has been committed. */
export interface RowgateEvent {
  type: 'import.completed' | 'import.failed' | 'import.cancelled' | 'import.undone';
  id: string;
  /** The file's name. */
  file: string;
  /** The id of the user who started the import. */
  userId: string | number;
  /** A dry run has changed no table. */
  dryRun: boolean;
  counts: Counts;
  sheets: {
    name: string;
    importer: string;
    mode: 'create' | 'skip' | 'upsert' | 'update' | 'replace';
    /** By column name. Empty if there was none. */
    scope: Record<string, string>;
    counts: Counts;
    /** How many stored rows `replace` took out. */
    removed: number;
  }[];
  /** Whether failed rows have rolled an all-or-nothing import back. */
  rolledBack: boolean;
  /** Set if a guard made it fail. It names the option that lifts the guard, such as `allowEmpty`. */
  guard?: string;
  /** After an undo, how many rows it left as they were. */
  leftAlone?: number;
  /** Why the import failed, or why its undo stopped. It can quote a cell. */
  reason?: string;
}

/** What the standalone server hears. Its webhook also tells of an import that is left to be resumed. */
export interface StandaloneEvent {
  type: RowgateEvent['type'] | 'import.interrupted';
  import: ImportState;
  userId: RowgateEvent['userId'];
  /** One for each sheet. */
  scopes: Record<string, string>[];
}

export function sheetsOf({ import: state, scopes }: StandaloneEvent): RowgateEvent['sheets'] {
  return state.sheets.map((sheet, index) => ({
    name: sheet.name,
    importer: sheet.importer,
    mode: sheet.mode,
    scope: scopes[index] ?? {},
    counts: sumCounts([sheet]),
    removed: sheet.removed ?? 0,
  }));
}

/** Gives nothing for a change that a host is not told of. */
export function toRowgateEvent(event: StandaloneEvent): RowgateEvent | undefined {
  const { type, import: state, userId } = event;
  if (type === 'import.interrupted') return undefined;
  return {
    type,
    id: state.id,
    file: state.file.name,
    userId,
    dryRun: state.dryRun,
    counts: sumCounts(state.sheets),
    sheets: sheetsOf(event),
    rolledBack: state.rolledBack ?? false,
    guard: state.guard,
    leftAlone: state.undo?.leftAlone,
    reason: state.reason,
  };
}
