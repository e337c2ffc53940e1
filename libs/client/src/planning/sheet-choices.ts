import type {
  ColumnPlan,
  Edits,
  FixedValue,
  ImporterInfo,
  ReadOptions,
  SavedMapping,
  ValueType,
  WriteOptions,
} from '#protocol';
import type { TableDoubt } from '#sheets';

/**
 * Who is planning, which decides only what is assumed where nothing was chosen. A `script` is the
 * command or `rowgate/client`, which nobody may be watching. `delivery` is the widget with `onRows`.
 */
export type Face = 'script' | 'dashboard' | 'widget' | 'delivery';

/** `saved` is what `recallMapping` gives. */
export interface ImporterTarget {
  kind: 'importer';
  importer: ImporterInfo;
  saved: SavedMapping;
}

export interface NewTableTarget {
  kind: 'new';
  name: string;
}

/** For a new table, `field` is the new column's name. `conventions` are only those that were chosen. */
export interface ColumnChoices extends ColumnPlan {
  /** Set if its field was chosen for this very import, rather than matched or remembered. */
  isChosen?: boolean;
  /** What a person said that single values mean. Undefined sets a saved meaning aside. */
  mapped?: ReadonlyMap<string, string | undefined>;
  /** Replaces the type that would be proposed for a new column. */
  type?: ValueType;
}

/** All that has been decided about a sheet, by a person or by matching. For a new table, `key` makes its index. */
export interface SheetChoices extends WriteOptions {
  face: Face;
  name: string;
  target: ImporterTarget | NewTableTarget;
  reading: ReadOptions;
  /** What neither the file nor the importer's fields have settled. */
  doubt?: TableDoubt;
  columns: readonly ColumnChoices[];
  fixed?: FixedValue[];
  edits?: Edits;
}
