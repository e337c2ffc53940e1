import type { Edits, Replacement } from './edits.js';
import type { Conventions, ReadOptions } from './reading.js';

export const MODES = ['create', 'skip', 'upsert', 'update', 'replace'] as const;
export type Mode = (typeof MODES)[number];

export const BLANK_RULES = ['keep', 'clear'] as const;
export type BlankRule = (typeof BLANK_RULES)[number];

export interface ColumnPlan {
  header: string;
  /** The field that this column fills. A column without one is left out. */
  field?: string;
  conventions?: Conventions;
  /** Applied to a cell's trimmed text before it is read. */
  values?: Replacement[];
  /** Set if a person decided on its field, or to leave it out. That is remembered. */
  confirmed?: boolean;
  /** Its values go only into new rows. A stored row keeps its own. */
  createOnly?: boolean;
}

/** What every row gets for a field that has no column. Numbers have a point, and dates are ISO. */
export interface FixedValue {
  field: string;
  value: string;
}

export const FIXED_CONVENTIONS: Conventions = { decimal: '.' };

export interface WriteOptions {
  /** `create` by default. */
  mode?: Mode;
  /** The fields by which a row finds the stored one. By default the importer's, or the only one. */
  key?: string[];
  /** What a blank cell does to a stored value. `keep` by default. */
  blank?: BlankRule;
  /** Lets `replace` empty the table when there is no row to put in. */
  allowEmpty?: boolean;
  /** Lets `replace` remove rows that undo could not put back. If there are any, it has no undo. */
  withoutUndo?: boolean;
}

export interface SheetPlan extends WriteOptions {
  name: string;
  importer: string;
  /** One for each of the sheet's columns, by position. */
  columns: ColumnPlan[];
  fixed?: FixedValue[];
  edits?: Edits;
  reading: ReadOptions;
  /** About how many rows it has, by which a file's progress weighs its sheets. */
  expectedRows?: number;
  /** The row in which the file seems to break off. No import from such a file removes rows. */
  cutOffAt?: number;
  /** Whether the file is a download of failed rows. */
  fromFailedRows?: boolean;
}

export interface RunKind {
  /** Gives the counts and failures of the real run, and leaves the tables alone. */
  dryRun?: boolean;
  /** The rows are parked first, and applied by the server once it has them all. */
  background?: boolean;
  /** All-or-nothing: in the background, in one transaction that any failed row rolls back. */
  atomic?: boolean;
}

/** Everything that was decided before the first row. It never changes afterwards. */
export interface ImportPlan extends RunKind {
  sheets: SheetPlan[];
  /** Marks a dry run that only serves a review. It is in no list, and is soon removed whole. */
  review?: boolean;
  /** The import whose failed rows these are, sheet for sheet. They can be retried only once. */
  retryOf?: string;
}

/** The fields that a sheet gives values for. */
export function givenFields({
  columns,
  fixed = [],
}: Pick<SheetPlan, 'columns' | 'fixed'>): string[] {
  return [...columns, ...fixed].flatMap(({ field }) => field ?? []);
}

/** The null markers that its columns are read with, whether they were named or found. */
export function nullsOf({ columns }: Pick<SheetPlan, 'columns'>): string[] {
  return columns.find(({ conventions }) => conventions?.nulls)?.conventions?.nulls ?? [];
}

/** How the plan's file is opened to give the very rows that it was made for. */
export function fileOptionsOf({ sheets }: ImportPlan): ReadOptions {
  return { readerVersion: 1, ...sheets[0]?.reading };
}

/** How a plan will really run. A dry run is always live, though it counts as the real run would. */
export function runKindOf({
  sheets,
  dryRun = false,
  background = false,
  atomic = false,
}: ImportPlan): Required<RunKind> {
  const isAtomic = atomic || sheets.some(({ mode }) => mode === 'replace');
  return { dryRun, atomic: isAtomic, background: !dryRun && (background || isAtomic) };
}

export function usesKey(mode: Mode): boolean {
  return mode === 'skip' || updatesRows(mode);
}

export function updatesRows(mode: Mode): boolean {
  return mode === 'upsert' || mode === 'update';
}
