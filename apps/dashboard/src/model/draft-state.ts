import {
  NO_EDITS,
  type ColumnChoices,
  type ImporterTarget,
  type NewTableTarget,
  type SheetSurvey,
} from '#client';
import type { Candidate } from '#matching';
import type {
  Conventions,
  DecimalMark,
  Edits,
  FileOptions,
  FixedValue,
  ImporterInfo,
  ImportPlan,
  NewTable,
  SourceRow,
  TableOptions,
  WriteOptions,
} from '#protocol';
import type { Sheet, Table, Workbook } from '#sheets';

export interface FileOutline extends Pick<Workbook, 'format' | 'reading'> {
  sheets: Pick<Sheet, 'name' | 'hidden'>[];
}

export interface SheetView extends Pick<Table, 'header' | 'reading' | 'topRows' | 'doubt'> {
  /** The first rows of data. */
  rows: SourceRow[];
  fileReading: FileOptions;
}

interface ImporterDraft extends ImporterTarget {
  /** Set if the server was out of reach when its saved mapping was asked for. */
  awaitsSaved?: boolean;
}

export type Target = { kind: 'none' } | ImporterDraft | NewTableTarget;

export interface FixedDraft extends FixedValue {
  /** The answer to the question about a number such as `1,250`. */
  decimal?: DecimalMark;
}

/** How many columns' choices, and how many edits, have no place in a new reading of the file. */
export interface LostWork {
  columns: number;
  edits: number;
}

export interface ColumnDraft extends ColumnChoices {
  /** Whether it is part of a new table's key. */
  isKey?: boolean;
  /** Why it has its field. */
  reason?: string;
  offers?: Candidate[];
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
  fixed: FixedDraft[];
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
  importers: ImporterInfo[];
  /** How often the importer of a sheet has been edited since it was chosen. */
  importerChanges: number;
  createdTables: NewTable[];
  /** What each dry run tried, by its id. It is only compared with, and never run. */
  dryRuns: ReadonlyMap<string, { plan: ImportPlan; importerChanges: number }>;
  /** Set while the person is asked about it. */
  lost?: LostWork;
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
