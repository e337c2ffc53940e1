import type { DataSource, EntityMetadata } from 'typeorm';
import { MODES, RowgateError } from '#protocol';
import type { ImporterDefinition } from '../common/define-importer.js';
import { isOwnTable } from '../database/table-schema.js';
import { RuleSet } from './dto/rule-set.js';
import type { EntityColumn } from './entity-columns.js';

/** A relation in the database's own names. */
export interface RelationNames {
  entity: EntityMetadata;
  table: string;
  by: string;
  gives: string;
  isListed?: boolean;
}

/** A definition that agrees with its entity and DTO. Its table is looked at for each import. */
export interface CheckedDefinition {
  dataSource: DataSource;
  definition: ImporterDefinition;
  entity: EntityMetadata;
  /** Each field's name, with the entity's column that it fills. */
  columns: Map<string, EntityColumn | undefined>;
  relations: Map<string, RelationNames>;
}

export function checkDefinition(
  definition: ImporterDefinition,
  dataSource: DataSource,
): CheckedDefinition {
  const { name, dto, fields = {}, key = [] } = definition;
  const refuse = (problem: string): RowgateError =>
    new RowgateError('bad_configuration', `Importer "${name}": ${problem}`);

  if (!name) throw refuse('it needs a name.');
  if (typeof dto !== 'function') throw refuse('`dto` must be a class.');
  if (typeof definition.entity !== 'function' || !dataSource.hasMetadata(definition.entity)) {
    throw refuse("`entity` must be one of the data source's entities.");
  }
  for (const hook of ['authorize', 'scope', 'onCreate'] as const) {
    if (definition[hook] !== undefined && typeof definition[hook] !== 'function')
      throw refuse(`\`${hook}\` must be a function.`);
  }
  const entity = dataSource.getMetadata(definition.entity);
  if (isOwnTable(entity.tableName)) throw refuse("Rowgate's own tables can't be imported into.");

  assertAtHome(entity, dataSource, refuse);

  const names = [...Object.keys(new dto()), ...RuleSet.of(dto).properties, ...Object.keys(fields)];
  const columns = new Map<string, EntityColumn | undefined>();
  const relations = new Map<string, RelationNames>();
  for (const field of new Set(names)) {
    const { column: property = field, relation } = fields[field] ?? {};
    const column = property === null ? undefined : entity.findColumnWithPropertyPath(property);
    if (property !== null && !column) {
      throw refuse(
        `${entity.name} has no column "${property}". Set fields.${field}.column to one of its ` +
          'properties, or to null to validate the field without storing it.',
      );
    }
    if (column && [...columns.values()].includes(column)) {
      throw refuse(`two fields fill the column "${column.propertyName}".`);
    }
    columns.set(field, column);
    if (!relation) continue;

    const parent = dataSource.hasMetadata(relation.entity)
      ? dataSource.getMetadata(relation.entity)
      : undefined;
    const by = parent?.findColumnWithPropertyPath(relation.by);
    const gives = column?.referencedColumn ?? parent?.primaryColumns[0];
    if (!parent || !by || !gives || !column) {
      throw refuse(
        `the relation of "${field}" needs a column to fill, a known entity, and one of that entity's columns as \`by\`.`,
      );
    }
    assertAtHome(parent, dataSource, refuse);
    relations.set(field, {
      entity: parent,
      table: parent.tableName,
      by: by.databaseName,
      gives: gives.databaseName,
      isListed: relation.listed,
    });
  }

  if (columns.size === 0) throw refuse(`${dto.name} has no properties with rules.`);
  const unknownKey = key.find((field) => !columns.get(field));
  if (unknownKey !== undefined) throw refuse(`its key "${unknownKey}" is not a stored field.`);
  if (definition.enforceKey && key.length === 0) throw refuse('`enforceKey` needs a `key`.');
  const unknownMode = definition.modes?.find((mode) => !MODES.includes(mode));
  if (unknownMode !== undefined)
    throw refuse(`"${unknownMode}" is not one of ${MODES.join(', ')}.`);
  return { dataSource, definition, entity, columns, relations };
}

/** Tables are found by name, so a namesake in the data source's own database would be taken for it. */
function assertAtHome(
  { name, database }: EntityMetadata,
  { driver }: DataSource,
  refuse: (problem: string) => RowgateError,
): void {
  if (database === undefined || database === driver.database) return;
  throw refuse(
    `${name} is in the database "${database}", and only the data source's own can be used.`,
  );
}
