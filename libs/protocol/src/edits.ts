/** Text that stands in for other text, such as `pro` for `Gold`. Blank text stands for a blank cell. */
export type Replacement = [from: string, to: string];

/** What a person corrected while reviewing a sheet. The file itself stays as it is. */
export interface Edits {
  /** Rows by their number, and columns by their position. These win over `replacements`. */
  cells: [row: number, column: number, text: string][];
  /** Each applies to every cell of its column whose trimmed text is `from`. */
  replacements: [column: number, ...Replacement][];
  /** These rows count as skipped. */
  leftOut: number[];
  /** These rows are data, though the reader flagged them as doubtful or as none. */
  kept?: number[];
}

/** Of each kind, for a sheet. Edits travel with the plan, which must fit in one message. */
export const MAX_EDITS = 20_000;
