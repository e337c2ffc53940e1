import type { DataSource } from 'typeorm';
import { defaultOf, entityType, typeOptions } from './column-types.js';
import { classLines, Decorators, fileText, type Options } from './source-text.js';
import type { EntityModel, Property } from './table-model.js';

const COUNTER_TYPES = /^(?:tinyint|smallint|mediumint|int|integer|bigint)$/;

export function entityFile(entity: EntityModel, dataSource: DataSource): string {
  const typeorm = new Decorators('typeorm');
  const primary = entity.properties.filter(({ isPrimary }) => isPrimary).map(({ name }) => name);
  const hasKey = primary.length > 0;
  const isPrimaryKey = (key: string[]): boolean =>
    key.length === primary.length && key.every((name) => primary.includes(name));

  const head = [
    ...(hasKey ? [] : ['// TypeORM takes a table without a primary key only as a view.']),
    "// Not synchronized, since the table's foreign keys, checks and plain indexes are not declared here.",
    ...typeorm.call(hasKey ? 'Entity' : 'ViewEntity', entity.table.name, { synchronize: false }),
    ...entity.keys
      .filter((key) => key.length > 1 && !isPrimaryKey(key))
      .flatMap((key) => typeorm.call('Unique', key)),
  ];
  const members = entity.properties.map((property) => {
    const { name, column, isUnique } = property;
    const type = entityType(column, dataSource);
    const unique = isUnique && !isPrimaryKey([name]);
    return [
      ...columnDecorator(typeorm, property, unique, dataSource),
      `${name}!: ${column.nullable && type !== 'unknown' ? `${type} | null` : type};`,
    ];
  });
  return fileText(typeorm.importLines(), [...head, ...classLines(entity.names.entity, members)]);
}

function columnDecorator(
  typeorm: Decorators,
  { name, column, isPrimary }: Property,
  unique: boolean,
  dataSource: DataSource,
): string[] {
  const basics: Options = {
    name: column.name === name ? undefined : column.name,
    ...typeOptions(column, dataSource),
  };
  if (isPrimary && column.autoIncrement && COUNTER_TYPES.test(column.sqlType)) {
    return typeorm.call('PrimaryGeneratedColumn', basics);
  }
  return typeorm.call(isPrimary ? 'PrimaryColumn' : 'Column', {
    ...basics,
    nullable: column.nullable || undefined,
    unique: unique || undefined,
    default: defaultOf(column),
    generated: column.autoIncrement ? 'increment' : undefined,
    ...(column.generated && { insert: false, update: false }),
  });
}
