import { isBlankCell, type Problem, type SourceRow } from '#protocol';
import { createCast, isRejection, type Cast } from '#values';
import type { ColumnSchema } from '../database/table-schema.js';
import type { DtoRow, Importer } from '../importers/importer.js';
import { ColumnRules } from './column-rules.js';
import { DtoCheck } from './dto-check.js';
import { concerns, faultProblem, fieldProblem, type BoundField } from './row-problems.js';

export interface CheckedRow {
  source: SourceRow;
  /** One for each of the checker's columns, in canonical form. Null stands for a blank. */
  values: (string | null)[];
  /** The row may be written only if there are none. */
  problems: Problem[];
}

/** Takes one sheet's rows from cells to column values: cast, the DTO's rules, the columns' rules. */
export class RowChecker {
  /** The columns that a new row is given, in the order of its values. */
  readonly columns: ColumnSchema[];
  /** The fields that fill `columns`, in the same order, then those that fill none. */
  readonly fields: BoundField[];
  private readonly storedCount: number;
  private readonly casts: Cast[];
  private readonly dtoCheck: DtoCheck | undefined;
  private readonly columnRules: ColumnRules;

  constructor(
    private readonly importer: Importer,
    bound: readonly BoundField[],
    private readonly width: number,
  ) {
    const stored = bound.filter(
      ({ field, position }) =>
        field.column && (position !== undefined || field.property?.hasInitialValue),
    );
    const storedColumns = stored.flatMap(({ field }) => field.column ?? []);
    const others = importer.dto ? bound.filter((each) => !stored.includes(each)) : [];

    this.fields = [...stored, ...others];
    this.storedCount = stored.length;
    this.columns = [...storedColumns, ...importer.automaticColumns.map(({ column }) => column)];
    this.casts = this.fields.map(({ field, conventions }) => createCast(field.type, conventions));
    this.dtoCheck = importer.dto && new DtoCheck(importer.dto, this.fields);
    this.columnRules = new ColumnRules(storedColumns);
  }

  /** Gives a promise only for a row that has something to wait for, which few have. */
  check(source: SourceRow): CheckedRow | Promise<CheckedRow> {
    const shapeProblem = this.findShapeProblem(source);
    if (shapeProblem) return { source, values: [], problems: [shapeProblem] };

    const problems: Problem[] = [];
    const row = { source, values: this.cast(source, problems), problems };
    if (!this.dtoCheck) return this.checkColumns(row);

    const dto = this.dtoCheck.createRow(row.values, problems);
    const validation = this.dtoCheck.validate(dto, problems);
    return validation ? validation.then(() => this.convert(row, dto)) : this.convert(row, dto);
  }

  private convert(row: CheckedRow, dto: DtoRow): CheckedRow | Promise<CheckedRow> {
    if (row.problems.length > 0) return row;
    this.dtoCheck?.convert(dto, row.values, row.problems);
    if (row.values.length > this.storedCount) row.values.length = this.storedCount;
    return this.checkColumns(row);
  }

  private checkColumns(row: CheckedRow): CheckedRow | Promise<CheckedRow> {
    if (!this.columnRules.accepts(row.values)) return this.explainColumns(row);
    for (const { next } of this.importer.automaticColumns) row.values.push(next());
    return row;
  }

  private findShapeProblem({ cells, fault }: SourceRow): Problem | undefined {
    if (fault) return faultProblem(fault);
    if (cells.length <= this.width) return undefined;
    const column = cells.findIndex((cell, index) => index >= this.width && !isBlankCell(cell));
    if (column === -1) return undefined;
    const message =
      `The row has more cells than the header's ${this.width}, so its values may be in the ` +
      'wrong columns.';
    return { code: 'extra_cells', message, column };
  }

  private cast({ cells }: SourceRow, problems: Problem[]): (string | null)[] {
    return this.fields.map((bound, index) => {
      const cell = bound.position === undefined ? undefined : cells[bound.position];
      const result = cell === undefined ? null : (this.casts[index]?.(cell) ?? null);
      if (!isRejection(result)) return result;
      problems.push(fieldProblem(bound, result));
      return null;
    });
  }

  private async explainColumns(row: CheckedRow): Promise<CheckedRow> {
    const { values, problems } = row;
    for (const [index, rejection] of await this.columnRules.findRejections(values)) {
      const bound = this.fields[index];
      if (bound && !concerns(problems, bound)) problems.push(fieldProblem(bound, rejection));
    }
    return row;
  }
}
