import { labelFor } from '#matching';
import { msg } from '#messages';
import { KeyedError, MODES, type ValueType } from '#protocol';
import type { ImporterDefinition } from '../common/define-importer.js';
import {
  findColumn,
  isUniqueColumn,
  needsValue,
  type ColumnSchema,
  type TableSchema,
} from '../database/table-schema.js';
import type { CheckedDefinition, RelationNames } from './check-definition.js';
import type { DtoRow } from './dto/dto-row.js';
import { RuleSet } from './dto/rule-set.js';
import {
  automaticColumnsOf,
  refineTable,
  transformersOf,
  type EntityColumn,
} from './entity-columns.js';
import { entityRowsOf, parentEntityRowsOf, unenforcedKeysOf } from './entity-rows.js';
import {
  declaredPropertyType,
  naturalPropertyType,
  valueTypeOfField,
  valueTypeOfProperty,
} from './field-types.js';
import type { Field, Importer, Lookup } from './importer.js';
import { compileOnCreate } from './on-create.js';
import { portableRules } from './portable-rules.js';

type Conversion = (value: unknown, row: DtoRow) => unknown;

export function compileCodeImporter(
  checked: CheckedDefinition,
  storedTable: TableSchema,
  parents: TableSchema[],
): Importer {
  const { definition, entity, columns, relations } = checked;
  const table = refineTable(storedTable, entity);
  const fields = Array.from(columns, ([name, declared]) =>
    compileField(definition, table, name, declared, lookupOf(relations.get(name), parents)),
  );
  const isNoField = ({ column }: { column: ColumnSchema }): boolean =>
    !fields.some((field) => field.column === column);
  const automaticColumns = automaticColumnsOf(table, entity).filter(isNoField);
  const {
    name,
    label = labelFor(name),
    description,
    dto,
    key,
    modes = MODES,
    checkBatch,
  } = definition;
  const [versionColumn, updateDateColumn] = [entity.versionColumn, entity.updateDateColumn].map(
    (declared) => declared && findColumn(table, declared.databaseName),
  );
  return {
    name,
    label,
    description,
    table,
    parents,
    fields,
    automaticColumns,
    scope: [],
    parentScopes: new Map(),
    // An importer with a field for the deletion date manages deleted rows itself.
    entityRows: entityRowsOf(entity, table).filter(
      (each) => isNoField(each) || !each.oneOf.includes(null),
    ),
    parentEntityRows: parentEntityRowsOf(checked, parents),
    unenforcedKeys: unenforcedKeysOf(entity, table),
    onCreate: compileOnCreate(checked, table, fields),
    modes,
    key,
    versionColumn,
    updateDateColumn,
    dto,
    checkBatch,
  };
}

function compileField(
  { dto, fields = {} }: ImporterDefinition,
  table: TableSchema,
  name: string,
  declared: EntityColumn | undefined,
  lookup: Lookup | undefined,
): Field {
  const options = fields[name] ?? {};
  const rules = RuleSet.of(dto);
  const column = declared && writableColumn(table, declared.databaseName);
  const convert = conversionOf(
    options.toColumn as Conversion | undefined,
    lookup ? undefined : declared,
  );
  const stored = (lookup?.by ?? column)?.type;
  const propertyType = declaredPropertyType(dto.prototype as object, name, rules.namesFor(name));

  // A converted value has another type than its column: a price in euros fills a column of cents.
  const typeOfProperty = propertyType && valueTypeOfProperty(propertyType);
  const inferred = convert ? (typeOfProperty ?? stored) : (stored ?? typeOfProperty);
  const type: ValueType = options.type
    ? valueTypeOfField(options.type)
    : (inferred ?? { kind: 'text' });

  const givenAs = propertyType ?? naturalPropertyType(type);

  const blankRow = new dto();
  const hasInitialValue = blankRow[name] !== undefined && blankRow[name] !== null;
  const isNeeded =
    rules.rejectsBlank(blankRow, name) || (column !== undefined && needsValue(column));
  return {
    name,
    label: options.label ?? labelFor(name),
    aliases: [
      ...new Set([
        ...(options.aliases ?? []),
        ...(column && !convert && !lookup ? [column.name] : []),
      ]),
    ],
    example: options.example,
    type,
    required: isNeeded && !hasInitialValue,
    unique: column !== undefined && isUniqueColumn(table, column.name),
    rules: portableRules(dto, name, givenAs, type),
    column,
    lookup,
    isPermanent: declared?.isUpdate === false,
    messages: options.messages,
    property: { type: givenAs, hasInitialValue, convert },
  };
}

function lookupOf(names: RelationNames | undefined, parents: TableSchema[]): Lookup | undefined {
  if (!names) return undefined;
  const table = parents.find(({ name }) => name === names.table);
  const [by, gives] = [names.by, names.gives].map((name) => table && findColumn(table, name));
  if (table && by && gives) return { table, by, gives };
  throw new KeyedError(
    'unusable_importer',
    msg('importer.noRelationColumn', { by: names.by, table: names.table }),
  );
}

function writableColumn(table: TableSchema, name: string): ColumnSchema {
  const column = findColumn(table, name);
  if (column?.type && !column.generated) return column;
  const place = { column: name, table: table.name };
  throw new KeyedError(
    'unusable_importer',
    column ? msg('importer.unfillable', place) : msg('importer.noColumn', place),
  );
}

/** The field's own conversion, then the entity's transformers, as saving the entity would apply them. */
function conversionOf(
  toColumn: Conversion | undefined,
  declared: EntityColumn | undefined,
): Conversion | undefined {
  const transformers = transformersOf(declared);
  if (transformers.length === 0) return toColumn;
  return (value, row) =>
    transformers.reduce<unknown>(
      (current, transformer) => transformer.to(current),
      toColumn ? toColumn(value, row) : value,
    );
}
