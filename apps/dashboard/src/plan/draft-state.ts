import type { SheetSurvey } from '#client';
import { matchColumns, safeColumnNames } from '#matching';
import type {
  ColumnPlan,
  Conventions,
  FileOptions,
  ImporterInfo,
  TableOptions,
  ValueType,
  WriteOptions,
} from '#protocol';
import type { FileOutline, SheetView } from '../worker/file-reading.js';

export type Target =
  { kind: 'none' } | { kind: 'importer'; importer: ImporterInfo } | { kind: 'new'; name: string };

/** For a new table, `field` is the new column's name. `conventions` are those that the person chose. */
export interface ColumnDraft extends ColumnPlan {
  /** Replaces the type that was proposed for a new column. */
  type?: ValueType;
  isKey?: boolean;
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
  view?: SheetView;
  /** Missing until every row has been looked at. */
  survey?: SheetSurvey;
  surveyProgress: number;
  /** Why it can't be read. */
  problem?: string;
}

export type Pace = 'live' | 'background' | 'atomic';

export interface DraftState {
  pace: Pace;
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
    surveyProgress: 0,
  };
}

export function proposeColumns(header: readonly string[], target: Target): ColumnDraft[] {
  if (target.kind !== 'new')
    return matchColumns(header, target.kind === 'importer' ? target.importer.fields : []);
  const names = safeColumnNames(header);
  return header.map((text, position) => ({ header: text, field: names[position] }));
}

/** The person's choices of columns last for as long as the header does. */
export function withView(sheet: SheetDraft, view: SheetView): SheetDraft {
  const isSameHeader = JSON.stringify(view.header) === JSON.stringify(sheet.view?.header);
  const columns = isSameHeader ? sheet.columns : proposeColumns(view.header, sheet.target);
  return { ...sheet, view, columns, problem: undefined };
}
