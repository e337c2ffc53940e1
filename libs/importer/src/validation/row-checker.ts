import { type Mode, type Problem, type SourceRow, updatesRows } from '#protocol';
import {
  createFieldReader,
  type FieldReader,
  findShapeProblem,
  isRejection,
  positionOf,
  reject,
  type Rejection,
  REQUIRED,
} from '#values';
import type { WritePath } from '../database/inserter.js';
import { type ColumnSchema, needsValue } from '../database/table-schema.js';
import type { DtoRow } from '../importers/dto/dto-row.js';
import type { Field, Importer } from '../importers/importer.js';
import { type CheckedRow, isInvalid } from './checked-row.js';
import { type ColumnDemands, ColumnRules } from './column-rules.js';
import { DtoCheck } from './dto-check.js';
import { NewRowValues } from './new-row-values.js';
import { type BoundField, concerns, fieldProblem, isGiven } from './row-problems.js';
import { scopedProperties } from './scoped-properties.js';

const NOT_OWN_ID = reject('rule_failed', 'value.mustBeBlank');

const NOT_INSERTABLE = reject('rule_failed', 'value.notInsertable');

interface CheckOptions {
  /** How many columns the sheet has. */
  width: number;
  mode: Mode;
  /** On the reference path every row goes through class-validator's `validate`. */
  path: WritePath;
}

/** Takes one sheet's rows from cells to column values: cast, the DTO's rules, the columns' rules. */
export class RowChecker {
  /** The columns that a new row is given, in the order of its values. */
  readonly columns: ColumnSchema[];
  /** The fields that fill `columns`, in the same order, then those that fill none. */
  readonly fields: BoundField[];
  /** How many of the fields, and of the columns, belong together. */
  readonly storedCount: number;
  private readonly unmappedRequired: BoundField[];
  /** The fields for which a new row must have a blank, by their positions, each with its complaint. */
  private readonly notForNewRows: (readonly [
    position: number,
    bound: BoundField,
    why: Rejection,
  ])[];
  /** Missing for a field that the sheet does not give. */
  private readonly readers: (FieldReader | undefined)[];
  private readonly dtoCheck: DtoCheck | undefined;
  private readonly columnRules: ColumnRules;
  private readonly newRowValues: NewRowValues;

  constructor(
    private readonly importer: Importer,
    bound: readonly BoundField[],
    private readonly options: CheckOptions,
  ) {
    const stored = bound.filter(
      (each) =>
        each.field.column &&
        (isGiven(each) || (each.field.property?.hasInitialValue && !each.field.isUpdateOnly)),
    );
    const others = importer.dto ? bound.filter((each) => !stored.includes(each)) : [];
    const storedColumns = stored.flatMap(({ field }) => field.column ?? []);

    this.fields = [...stored, ...others];
    this.storedCount = stored.length;
    this.unmappedRequired = bound.filter((each) => each.field.required && !isGiven(each));
    this.notForNewRows = stored.flatMap((each, position) => {
      const why = whyNotForNewRows(each.field, importer);
      return why ? [[position, each, why] as const] : [];
    });
    this.newRowValues = new NewRowValues(importer, storedColumns);
    this.columns = [...storedColumns, ...this.newRowValues.columns];
    this.readers = this.fields.map(
      ({ field, source }) => source && createFieldReader(field.type, source),
    );
    this.dtoCheck =
      importer.dto &&
      new DtoCheck(
        importer.dto,
        this.fields,
        updatesRows(options.mode),
        scopedProperties(importer),
      );
    this.columnRules = new ColumnRules(stored.map(({ field }) => demandsOf(field, importer)));
  }

  /** The field that fills one of the columns, unless it is a column that no cell fills. */
  fieldAt(position: number): BoundField | undefined {
    return position < this.storedCount ? this.fields[position] : undefined;
  }

  /** Gives a promise only for a row that has something to wait for, which few have. */
  check(source: SourceRow): CheckedRow | Promise<CheckedRow> {
    const shapeProblem = findShapeProblem(source, this.options.width);
    if (shapeProblem) return { source, values: [], problems: [shapeProblem] };

    const problems: Problem[] = [];
    const row = { source, values: this.cast(source, problems), problems };
    if (!this.dtoCheck) return this.checkColumns(row);

    const dto = this.dtoCheck.createRow(row);
    const validation = this.dtoCheck.validate(dto, problems, this.options.path);
    return validation ? validation.then(() => this.convert(row, dto)) : this.convert(row, dto);
  }

  /** Has `validate` judge a row that only the short cuts have passed. Its values stay as they are. */
  async validateInFull(passed: CheckedRow): Promise<CheckedRow> {
    const row = { ...passed, problems: [...passed.problems] };
    if (this.dtoCheck?.isRepeatable) {
      const dto = this.dtoCheck.createRow({
        ...row,
        values: this.cast(row.source, []),
        problems: [],
      });
      await this.dtoCheck.validate(dto, row.problems, 'reference');
    }
    await this.validateColumns(row);
    return row;
  }

  /** Runs the importer's own check of many rows, and gives its problems to the rows that it names. */
  async checkBatch(rows: readonly CheckedRow[]): Promise<void> {
    if (!this.importer.checkBatch) return;
    const byDto = new Map(
      rows.flatMap((row) => (row.dto && !isInvalid(row) ? [[row.dto, row] as const] : [])),
    );
    if (byDto.size === 0) return;
    for (const { row, field, message } of await this.importer.checkBatch([...byDto.keys()])) {
      const checked = byDto.get(row);
      if (!checked) throw new TypeError('checkBatch named a row that it was not given.');
      const column = positionOf(this.fields.find((bound) => bound.field.name === field)?.source);
      checked.problems.push({ code: 'rule_failed', message, field, column });
    }
  }

  private convert(row: CheckedRow, dto: DtoRow): CheckedRow | Promise<CheckedRow> {
    if (isInvalid(row)) return row;
    this.dtoCheck?.convert(dto, row);
    if (this.importer.checkBatch ?? this.importer.onCreate) row.dto = dto;
    if (row.values.length > this.storedCount) row.values.length = this.storedCount;
    return this.checkColumns(row);
  }

  private checkColumns(row: CheckedRow): CheckedRow | Promise<CheckedRow> {
    if (this.options.path === 'fast' && this.columnRules.accepts(row.values))
      return this.complete(row);
    return this.validateColumns(row).then(() => this.complete(row));
  }

  private complete(row: CheckedRow): CheckedRow {
    for (const bound of this.unmappedRequired) {
      if (!concerns(row.problems, bound)) row.problems.push(fieldProblem(bound, REQUIRED));
    }
    for (const [position, bound, why] of this.notForNewRows) {
      if (row.defaulted?.includes(position)) row.values[position] = null;
      if (row.values[position] !== null)
        (row.creationProblems ??= []).push(fieldProblem(bound, why));
    }
    this.newRowValues.complete(row);
    if (row.dto && row.problems.length === 0 && this.options.mode !== 'update')
      this.newRowValues.applyOnCreate(row, row.dto);
    return row;
  }

  private cast({ cells }: SourceRow, problems: Problem[]): (string | null)[] {
    return this.fields.map((bound, index) => {
      const result = this.readers[index]?.(cells) ?? null;
      if (!isRejection(result)) return result;
      problems.push(fieldProblem(bound, result));
      return null;
    });
  }

  private async validateColumns({ values, problems }: CheckedRow): Promise<void> {
    for (const [index, rejection] of await this.columnRules.findRejections(values)) {
      const bound = this.fields[index];
      if (bound && !concerns(problems, bound)) problems.push(fieldProblem(bound, rejection));
    }
  }
}

function whyNotForNewRows(
  { column, isUpdateOnly }: Field,
  { scope, dto }: Importer,
): Rejection | undefined {
  if (isUpdateOnly) return NOT_INSERTABLE;
  // A tenant that gave a new row the highest value of a shared counter would keep all others from
  // adding rows. A DTO that has the field has it by its author's choice.
  return column?.autoIncrement && scope.length > 0 && !dto ? NOT_OWN_ID : undefined;
}

function demandsOf({ column, lookup, required, rules }: Field, { dto }: Importer): ColumnDemands {
  // Until it has been looked up, a relation's value is a name, which the column's limits don't bind.
  const type = lookup?.by.type ?? column?.type;
  // A DTO has applied its own rules by now, to the value before its conversion.
  if (dto) return { type, isRequired: column !== undefined && needsValue(column) };
  return { type, isRequired: required, rules };
}
