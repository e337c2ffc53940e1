import { render, type Message } from '#messages';
import type { Cell } from './cells.js';
import type { RowDoubt, RowFault, RowFlag } from './row-flags.js';

export interface SourceRow {
  /** As a spreadsheet shows it: the first row of the sheet is 1. */
  number: number;
  cells: Cell[];
  flag?: RowFlag;
}

/** A row inside a batch. A tuple, because key names would be a tenth of the bytes. */
export type WireRow = [number: number, cells: Cell[], flag?: RowFlag];

/** Why a row failed. `docs/importing.md` explains each code. */
export type ProblemCode =
  | RowFault
  | 'doubtful_row'
  | 'extra_cells'
  | 'unreadable_cell'
  | 'required'
  | 'invalid_text'
  | 'invalid_number'
  | 'invalid_date'
  | 'invalid_boolean'
  | 'invalid_choice'
  | 'invalid_json'
  | 'invalid_uuid'
  | 'too_long'
  | 'too_precise'
  | 'out_of_range'
  | 'rule_failed'
  | 'conversion_failed'
  | 'duplicate'
  | 'not_found'
  | 'missing_reference'
  | 'ambiguous_reference'
  | 'check_failed'
  | 'database_refused';

export interface Problem {
  code: ProblemCode;
  /** In English, or in the importer's own words. */
  message: string;
  i18n?: Message;
  /** The field at fault, unless it is the row as a whole. */
  field?: string;
  /** The position of that field's cell in the row, from 0, if the file has one. */
  column?: number;
  /** The class-validator rule behind `rule_failed`, such as `isEmail`. */
  rule?: string;
  /** The reason behind `doubtful_row`. */
  doubt?: RowDoubt;
}

export function problemOf(code: ProblemCode, i18n: Message): Problem {
  return { code, message: render(i18n), i18n };
}

export interface FailedRow {
  sheet: number;
  number: number;
  cells: Cell[];
  problems: Problem[];
}

/** What a dry run found that one row would do. */
export interface RowChange {
  number: number;
  outcome: 'created' | 'updated';
  /** The row's key, for people to read. */
  key?: string;
  values: { label: string; before?: string | null; after: string | null }[];
}

/** A row that undo did not touch, or (as `altered`) could not bring back exactly. */
export interface LeftAloneRow {
  table: string;
  /** Such as `id = 7`. */
  key: string;
  /** The row by columns that the file had, such as `email = a@example.com`, if the key is not that. */
  label?: string;
  code: 'edited' | 'referenced' | 'gone' | 'database_refused' | 'altered';
  message: string;
  i18n?: Message;
}
