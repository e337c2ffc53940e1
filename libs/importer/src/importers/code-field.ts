import { labelFor } from '#matching';
import { msg } from '#messages';
import { KeyedError, type ValueType } from '#protocol';
import type { ImporterDefinition } from '../common/define-importer.js';
import {
  type ColumnSchema,
  findColumn,
  isUniqueColumn,
  needsValue,
  type TableSchema,
} from '../database/table-schema.js';
import type { DtoRow } from './dto/dto-row.js';
import { holdsList } from './dto/property-values.js';
import { RuleSet } from './dto/rule-set.js';
import { transformOf } from './dto/transforms.js';
import { type EntityColumn, transformersOf } from './entity-columns.js';
import {
  declaredPropertyType,
  declaresList,
  naturalPropertyType,
  valueTypeOfField,
  valueTypeOfProperty,
} from './field-types.js';
import type { Field, Lookup } from './importer.js';
import { portableRules } from './portable-rules.js';

type Conversion = (value: unknown, row: DtoRow) => unknown;

/** A field of an importer in code, from its options, its DTO property and its entity's column. */
export function compileField(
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
  const transform = transformOf(dto, name, { isStated: options.type !== undefined });

  const stored = (lookup?.by ?? column)?.type;
  const declaration = [dto.prototype as object, name, rules.namesFor(name)] as const;
  const isList =
    holdsList(stored) && !options.toColumn && !transform && declaresList(...declaration);
  const propertyType = isList ? 'list' : declaredPropertyType(...declaration);
  const typeOfProperty = propertyType && valueTypeOfProperty(propertyType);
  // A converted value has another type than its column: a price in euros fills a column of cents.
  const inferred = convert ? (typeOfProperty ?? stored) : (stored ?? typeOfProperty);
  // A transform may shorten text that is too long for its column.
  const isPlainText =
    inferred === undefined || (transform !== undefined && inferred.kind === 'text');
  const natural: ValueType = isPlainText ? { kind: 'text' } : inferred;
  const type = options.type ? valueTypeOfField(options.type) : natural;
  const givenAs =
    transform && type.kind === 'text' ? 'string' : (propertyType ?? naturalPropertyType(type));

  const blankRow = new dto();
  const isUpdateOnly = declared?.isInsert === false && !column?.autoIncrement;
  const hasInitialValue = blankRow[name] !== undefined && blankRow[name] !== null;
  const isNeeded =
    rules.rejectsBlank(blankRow, name) || (column !== undefined && needsValue(column));
  const columnNames = column && !convert && !lookup ? [column.name] : [];

  return {
    name,
    label: options.label ?? labelFor(name),
    aliases: [...new Set([...(options.aliases ?? []), ...columnNames])],
    example: options.example,
    type,
    required: isNeeded && !hasInitialValue && !isUpdateOnly,
    unique: column !== undefined && isUniqueColumn(table, column.name),
    rules: transform ? undefined : portableRules(dto, name, givenAs, type),
    column,
    lookup,
    isPermanent: declared?.isUpdate === false,
    isUpdateOnly,
    messages: options.messages,
    property: { type: givenAs, hasInitialValue, transform, convert },
  };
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
  return (value, row) => {
    const converted = toColumn ? toColumn(value, row) : value;
    if (converted === undefined) return undefined;
    return transformers.reduce<unknown>(
      (current, transformer) => transformer.to(current),
      converted,
    );
  };
}
