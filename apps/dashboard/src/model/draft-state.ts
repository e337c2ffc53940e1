import type { SheetSurvey } from '#client';
import type { Candidate } from '#matching';
import type {
  ColumnPlan,
  Conventions,
  Edits,
  FileOptions,
  FixedValue,
  ImporterInfo,
  SavedMapping,
  SourceRow,
  TableOptions,
  ValueType,
  WriteOptions,
} from '#protocol';
import type { Sheet, Table, Workbook } from '#sheets';
import { NO_EDITS } from './edits.js';

export interface FileOutline extends Pick<Workbook, 'format' | 'reading'> {
  sheets: Pick<Sheet, 'name' | 'hidden'>[];
}

export interface SheetView extends Pick<Table, 'header' | 'reading' | 'topRows'> {
  /** The first rows of data. */
  rows: SourceRow[];
}

export type Target =
  | { kind: 'none' }
  | { kind: 'importer'; importer: ImporterInfo; memory: SavedMapping }
  | { kind: 'new'; name: string };

/** For a new table, `field` is the new column's name. `conventions` are those that the person chose. */
export interface ColumnDraft extends ColumnPlan {
  /** Replaces the type that was proposed for a new column. */
  type?: ValueType;
  isKey?: boolean;
  /** Why it has its field. */
  reason?: string;
  offers?: Candidate[];
  /** What the person said that values mean. Undefined sets a remembered meaning aside. */
  mapped?: ReadonlyMap<string, string | undefined>;
}

export interface SheetDraft {
  name: string;
  hidden: boolean;
  target: Target;
  options: TableOptions;
  /** Chosen for all of its columns. */
  conventions: Conventions;
  writing: WriteOptions;
  columns: ColumnDraft[];
  fixed: FixedValue[];
  edits: Edits;
  view?: SheetView;
  /** Missing until every row has been looked at. */
  survey?: SheetSurvey;
  surveyProgress: number;
  /** Why it can't be read. */
  problem?: string;
}

export type Pace = 'live' | 'background' | 'atomic';

export interface DraftState {
  step: 'columns' | 'review';
  pace: Pace;
  /** Missing until the whole file has been hashed. */
  fingerprint?: string;
  options: FileOptions;
  outline?: FileOutline;
  /** How far the check of the whole file has come. It is 1 once the outline is sure. */
  progress: number;
  sheets: SheetDraft[];
  problem?: string;
}

export function blankSheet({ name, hidden }: FileOutline['sheets'][number]): SheetDraft {
  return {
    name,
    hidden,
    target: { kind: 'none' },
    options: {},
    conventions: {},
    writing: {},
    columns: [],
    fixed: [],
    edits: NO_EDITS,
    surveyProgress: 0,
  };
}

export function hasHeaderOf(sheet: SheetDraft, { header }: SheetView): boolean {
  return JSON.stringify(header) === JSON.stringify(sheet.view?.header);
}
