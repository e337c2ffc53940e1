import { msg } from '#messages';
import { messageOf, type Problem, problemOf } from '#protocol';
import {
  describeRejection,
  isRejection,
  type Limit,
  limitsOf,
  reject,
  type Rejection,
} from '#values';
import { type ColumnSchema, namesOf, needsValue } from '../database/table-schema.js';
import type { DtoRow } from '../importers/dto/dto-row.js';
import { createFromProperty, type FromProperty } from '../importers/dto/property-values.js';
import type { Importer } from '../importers/importer.js';
import type { CheckedRow } from './checked-row.js';

/** A column that no cell fills. */
interface Slot {
  column: ColumnSchema;
  /** Its value, unless `onCreate` gives one. */
  next: () => string | null;
  isOpen: boolean;
  cast: FromProperty;
  limits: Limit[];
}

const NOT_OPEN = reject('conversion_failed', 'value.notForOnCreate');

/** Gives a new row what doesn't come from the file: automatic values, the scope's and `onCreate`'s. */
export class NewRowValues {
  readonly columns: ColumnSchema[];
  private readonly slots: Slot[];

  /** `given` are the columns that the sheet fills. */
  constructor(
    private readonly importer: Importer,
    given: readonly ColumnSchema[],
  ) {
    const { automaticColumns, scope, onCreate, listeners } = importer;
    const open = onCreate?.columns ?? [];
    const taken = namesOf([
      ...given,
      ...[...automaticColumns, ...scope].map(({ column }) => column),
    ]);
    const further = [...new Set([...open, ...(listeners?.insertable ?? [])])].filter(
      ({ name }) => !taken.includes(name),
    );
    this.slots = [
      ...automaticColumns,
      ...scope.map(({ column, value }) => ({ column, next: () => value })),
      ...further.map((column) => ({ column, next: () => null })),
    ].map(({ column, next }) => {
      const { type = { kind: 'text' } } = column;
      const isOpen = open.includes(column);
      return { column, next, isOpen, cast: createFromProperty(type), limits: limitsOf(type) };
    });
    this.columns = this.slots.map(({ column }) => column);
  }

  /** Adds a value for each of the columns. */
  complete(row: CheckedRow): void {
    for (const { next } of this.slots) row.values.push(next());
  }

  /** What goes wrong here only keeps the row from being created. It may yet update or be skipped. */
  applyOnCreate(row: CheckedRow, dto: DtoRow): void {
    const { onCreate, user, listeners } = this.importer;
    if (!onCreate) return;
    if (!user) throw new TypeError(`${this.importer.name} has an onCreate, but no user.`);
    let given: [string, unknown][];
    try {
      given = onCreate.valuesFor(dto, user);
    } catch (error) {
      const words = messageOf(error).replace(/\.$/, '');
      row.creationProblems = [problemOf('conversion_failed', msg('row.onCreateFailed', { words }))];
      return;
    }

    const offset = row.values.length - this.slots.length;
    const problems = given.flatMap(([name, value]) => {
      const rejection = value === undefined ? undefined : this.set(row, offset, name, value);
      return rejection ? problemWith(name, rejection) : [];
    });
    const unfilled = this.columns.find(
      (column, index) => needsValue(column) && row.values[offset + index] === null,
    );
    if (problems.length > 0) row.creationProblems = problems;
    else if (unfilled && !listeners)
      row.creationProblems = [
        problemWith(unfilled.name, reject('required', 'value.missingInNewRow')),
      ];
  }

  private set(
    { values }: CheckedRow,
    offset: number,
    name: string,
    given: unknown,
  ): Rejection | undefined {
    const index = this.columns.findIndex((each) => each.name.toLowerCase() === name.toLowerCase());
    const slot = this.slots[index];
    if (!slot) return NOT_OPEN;
    const value = castSafely(slot, given);
    if (isRejection(value)) return value;
    if (!slot.isOpen) return value === values[offset + index] ? undefined : NOT_OPEN;
    if (value === null) return undefined;
    values[offset + index] = value;
    return slot.limits.find(({ holds }) => !holds(value));
  }
}

/** Not every object can be written as JSON. */
function castSafely({ cast }: Slot, value: unknown): ReturnType<FromProperty> {
  try {
    return cast(value);
  } catch (error) {
    return reject('conversion_failed', 'value.notConverted', { words: messageOf(error) });
  }
}

function problemWith(column: string, rejection: Rejection): Problem {
  const problem = describeRejection(rejection, column);
  return problemOf(rejection.code, msg('row.incomplete', { problem }));
}
