import type { Mode, ProblemCode, ValueType } from '#protocol';
import type { RowgateUser } from './user.js';

export type Class<Instance> = new () => Instance;

/** What can be stored in a column. Null and undefined mean the column's default. */
export type ColumnValue = string | number | bigint | boolean | Date | object | null | undefined;

/** A field's type, where neither its column nor its DTO property gives the right one. */
export type FieldType = Exclude<ValueType['kind'], 'choice'> | { oneOf: readonly string[] };

export interface FieldOptions<Entity, Row, Value> {
  /** Shown to people, and matched against headers. By default it is made from the field's name. */
  label?: string;
  /** Other headers that mean this field. */
  aliases?: readonly string[];
  example?: string;
  type?: FieldType;
  /** The entity property to fill, if it has another name. Null validates without storing. */
  column?: (keyof Entity & string) | null;
  /**
   * Makes a cell name a row of another entity by that property. The column gets the row's key.
   * With `listed`, a tenant may browse those names even if the rows are not its own.
   */
  relation?: { entity: Class<object>; by: string; listed?: boolean };
  /** Replaces the message for a kind of problem with this field. `$value` stands for the cell. */
  messages?: Partial<Record<ProblemCode, string>>;
  /** Converts a valid value into what the column stores. It is not called for a blank. `undefined` fails the row. */
  toColumn?: (value: NonNullable<Value>, row: Row) => ColumnValue;
}

/** Fails one of the rows that `checkBatch` was given. */
export interface BatchProblem<Row> {
  row: Row;
  field?: keyof Row & string;
  message: string;
}

/**
 * Some of an entity's properties, whose values are checked when they are used. TypeScript lets a
 * function return other properties too, unless they are ruled out.
 */
type Only<Values, Entity> = Values & Record<Exclude<keyof Values, keyof Entity>, never>;

export interface ImporterOptions<
  Entity,
  Row,
  User = RowgateUser,
  Scoped = object,
  Created = object,
> {
  /** How the command and the API name this importer. */
  name: string;
  /** Shown to people. By default it is made from the name. */
  label?: string;
  description?: string;
  /** The TypeORM entity whose table gets the rows. */
  entity: Class<Entity>;
  /** A class whose class-validator decorators say what a valid row is. */
  dto: Class<Row>;
  /** The fields that tell one row from another. Their columns need a unique index. */
  key?: readonly (keyof Row & string)[];
  /** Whether rows may be matched by no other key. Without it, `key` is only the default. */
  enforceKey?: boolean;
  /** The modes that people may use. All by default. */
  modes?: readonly Mode[];
  /** Checks a batch of otherwise valid rows at once, such as with one query. */
  checkBatch?: (rows: readonly Row[]) => BatchProblem<Row>[] | Promise<BatchProblem<Row>[]>;
  fields?: { [Name in keyof Row]?: FieldOptions<Entity, Row, Row[Name]> };
  /**
   * Whether the entity's insert and update listeners and subscribers run, as on `save`. Rows are then
   * written one at a time. If it has any and this is left out, they don't run, and start-up warns.
   */
  listeners?: boolean;
  /** Whether a user may use this importer. By default everyone who is signed in may. */
  authorize?: (user: User) => boolean | Promise<boolean>;
  /** The values that mark a user's rows. New rows get them, and no other row is matched, shown or removed. */
  scope?: (user: User) => Only<Scoped, Entity>;
  /** Further columns for a new row. If it throws, that row fails. Keep it free of side effects. */
  onCreate?: (row: Row, user: User) => Only<Created, Entity>;
}

type Properties = Record<string, unknown>;

/** An importer as `defineImporter` returns it. */
export type ImporterDefinition = ImporterOptions<Properties, Properties>;

/** Declares where rows go and what makes them valid. A misspelt field is a compile error. */
export function defineImporter<
  Entity extends object,
  Row extends object,
  User extends RowgateUser = RowgateUser & Properties,
  Scoped extends object = object,
  Created extends object = object,
>(options: ImporterOptions<Entity, Row, User, Scoped, Created>): ImporterDefinition {
  return options as unknown as ImporterDefinition;
}
