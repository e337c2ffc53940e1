import { list, type Message, msg } from '#messages';
import {
  type FieldInfo,
  type FieldRule,
  type ImporterSettings,
  KeyedError,
  type Mode,
  type ProblemCode,
} from '#protocol';
import type { Class, ImporterDefinition } from '../common/define-importer.js';
import type { RowgateUser } from '../common/user.js';
import type { RowFilter } from '../database/row-filter.js';
import {
  type ColumnSchema,
  type ForeignKey,
  namesOf,
  needsValue,
  type TableSchema,
} from '../database/table-schema.js';
import type { DtoRow, PropertyType } from './dto/dto-row.js';
import type { Transform } from './dto/transforms.js';
import type { AutomaticColumn } from './entity-columns.js';
import { EntityListeners } from './entity-listeners.js';

export interface Lookup {
  table: TableSchema;
  by: ColumnSchema;
  /** The column of the row found that goes into ours. */
  gives: ColumnSchema;
  /** Whether a limited user may browse the names, where no scope narrows them. */
  isListed?: boolean;
}

/** The rules of a field that the sheet doesn't give, which bind a column of the row referred to. */
export interface ParentRules {
  column: ColumnSchema;
  field: Pick<FieldInfo, 'label' | 'type'>;
  rules: FieldRule[];
}

export interface Field extends FieldInfo {
  /** Missing for a field that is only validated. */
  column?: ColumnSchema;
  /** Set if the cell names another row, rather than holding what the column stores. */
  lookup?: Lookup;
  /** Those of its alternatives, so that no way of naming a row gets round a rule. */
  parentRules?: ParentRules[];
  /** Set if the entity lets no update change its column. */
  isPermanent?: boolean;
  /** Set if the entity lets no new row have a value for it. */
  isUpdateOnly?: boolean;
  messages?: Partial<Record<ProblemCode, string>>;
  /** Only in an importer that has a DTO. */
  property?: {
    type: PropertyType;
    /** Whether the DTO gives the property a value of its own. */
    hasInitialValue: boolean;
    /** Its `@Transform`s, which come before its rules. */
    transform?: Transform;
    convert?: (value: unknown, row: DtoRow) => unknown;
  };
}

/** The values, in canonical form, that mark one tenant's rows. */
export type Scope = { column: ColumnSchema; value: string }[];

export interface OnCreate {
  /** The columns that it may fill: those of the entity that are neither a field's nor scoped. */
  columns: ColumnSchema[];
  valuesFor: (row: DtoRow, user: RowgateUser) => [column: string, value: unknown][];
}

/** What every source of importers compiles to. Nothing downstream knows which it was. */
export interface Importer {
  name: string;
  label: string;
  description?: string;
  table: TableSchema;
  fields: Field[];
  automaticColumns: AutomaticColumn[];
  /** The tables that it refers to, as far as they can be seen. */
  parents: TableSchema[];
  /** Empty if there is none. Scoped columns are not among the fields. */
  scope: Scope;
  /** By table name. They bind every look-up of a parent, by name or by key. */
  parentScopes: Map<string, Scope>;
  /** The fields that the scope has taken over, which a DTO may still have rules for. */
  scopedFields?: Field[];
  /** Set if only some of the table's rows are the entity's. */
  entityRows?: RowFilter;
  /** The same for the entity that each column refers to. */
  parentEntityRows?: Map<string, { table: string; filter: RowFilter }>;
  /** References that only the entity declares. */
  unenforcedKeys?: ForeignKey[];
  onCreate?: OnCreate;
  listeners?: EntityListeners;
  /** Why its entity can't be imported into, where its table could. */
  obstacle?: Message;
  user?: RowgateUser;
  modes: readonly Mode[];
  key?: readonly string[];
  enforceKey?: boolean;
  /** The columns that TypeORM would touch in any update. */
  versionColumn?: ColumnSchema;
  updateDateColumn?: ColumnSchema;
  /** Only in the importer of an existing table. */
  settings?: ImporterSettings;
  settingsVersion?: string;
  dto?: Class<DtoRow>;
  checkBatch?: ImporterDefinition['checkBatch'];
}

export function whyUnusable(importer: Importer): Message | undefined {
  const { table, fields, automaticColumns, scope, onCreate, listeners, obstacle } = importer;
  if (obstacle) return obstacle;
  if (table.nonTransactionalEngine !== undefined) {
    return msg('importer.noTransactions', {
      table: table.name,
      nonTransactionalEngine: table.nonTransactionalEngine,
    });
  }
  const filled = new Set([
    ...[...fields, ...automaticColumns, ...scope].map(({ column }) => column?.name),
    ...namesOf([...(onCreate?.columns ?? []), ...(listeners?.insertable ?? [])]),
  ]);
  const unfilled = table.columns.find((column) => needsValue(column) && !filled.has(column.name));
  if (!unfilled) return undefined;
  return msg('importer.columnWithoutField', {
    unfilled: unfilled.name,
    sqlType: unfilled.sqlType,
    table: table.name,
  });
}

export function fieldNamed({ name: importer, fields }: Importer, name: string): Field {
  const field = fields.find((each) => each.name === name);
  if (field) return field;
  const names = list(fields.map((each) => each.name));
  throw new KeyedError('bad_mapping', msg('importer.unknownField', { importer, name, names }));
}
