import type { EntityMetadata, ObjectLiteral, QueryRunner } from 'typeorm';
import { type ColumnSchema, namesOf, type TableSchema } from '../database/table-schema.js';
import type { EntityColumn } from './entity-columns.js';
import { type ColumnValues, EntityMapper } from './entity-mapper.js';
const SECRET = /password|passwd|passphrase|pwd|secret/i;

/** Has TypeORM tell an entity's listeners and subscribers of one row, as `save` does. */
export class EntityListeners {
  /** The columns that they may fill in a new row. */
  readonly insertable: ColumnSchema[];
  /** The columns that they see of a stored row. */
  readonly readable: ColumnSchema[];
  private readonly updatable: string[];
  private readonly selected: string[];
  private readonly mapper: EntityMapper;

  constructor(
    private readonly entity: EntityMetadata,
    table: TableSchema,
  ) {
    const mapper = (this.mapper = new EntityMapper(entity, table));
    const isWritable = ({ generated, autoIncrement }: ColumnSchema): boolean =>
      !generated && !autoIncrement;
    this.readable = mapper.columnsWhere(() => true);
    this.insertable = mapper.columnsWhere(({ isInsert }) => isInsert).filter(isWritable);
    this.updatable = namesOf(
      mapper.columnsWhere(({ isUpdate, isPrimary }) => isUpdate && !isPrimary).filter(isWritable),
    );
    this.selected = namesOf(mapper.columnsWhere(({ isSelect }) => isSelect));
  }

  /** Gives the instance, and the row's values as the listeners have left them. */
  async beforeInsert({ broadcaster }: QueryRunner, given: ColumnValues): Promise<Announced> {
    const instance = this.mapper.create(given, 'new');
    await broadcaster.broadcast('BeforeInsert', this.entity, instance);
    const changes = only(this.mapper.changesIn(instance, given), namesOf(this.insertable));
    return { instance, values: new Map([...given, ...changes]) };
  }

  /** `filled` is what the database has given the row, such as its id. */
  async afterInsert(
    { broadcaster }: QueryRunner,
    { instance }: Announced,
    filled: ColumnValues,
  ): Promise<void> {
    this.mapper.assign(instance, filled);
    await broadcaster.broadcast('AfterInsert', this.entity, instance);
  }

  /** Gives the instance, and the values that are to change. */
  async beforeUpdate(
    { broadcaster }: QueryRunner,
    stored: ColumnValues,
    changes: ColumnValues,
  ): Promise<Announced> {
    const { entity, mapper } = this;
    const loaded = only(stored, this.selected);
    const [instance, before] = [mapper.create(loaded, 'loaded'), mapper.create(loaded, 'loaded')];
    await broadcaster.broadcast('Load', entity, [instance, before]);
    mapper.assign(instance, changes);

    const secrets = [...loaded.keys()].filter((name) => SECRET.test(name) && !changes.has(name));
    const read = watchReads(instance, mapper.declarationsOf(secrets));
    await broadcaster.broadcast(
      'BeforeUpdate',
      entity,
      instance,
      before,
      mapper.declarationsOf(changes.keys()),
      [],
    );
    // A listener that hashes whatever password it finds has just hashed the stored hash.
    mapper.assign(
      instance,
      only(
        loaded,
        secrets.filter((name) => read.has(name.toLowerCase())),
      ),
    );

    const theirs = only(
      mapper.changesIn(instance, new Map([...loaded, ...changes])),
      this.updatable,
    );
    const all = new Map([...changes, ...theirs]);
    return {
      instance,
      values: new Map([...all].filter(([name, value]) => value !== stored.get(name))),
    };
  }

  async afterUpdate(
    { broadcaster }: QueryRunner,
    { instance, values }: Announced,
    stored: ColumnValues,
  ): Promise<void> {
    const before = this.mapper.create(only(stored, this.selected), 'loaded');
    await broadcaster.broadcast(
      'AfterUpdate',
      this.entity,
      instance,
      before,
      this.mapper.declarationsOf(values.keys()),
      [],
    );
  }
}

export interface Announced {
  instance: ObjectLiteral;
  values: ColumnValues;
}

function only(values: ColumnValues, names: readonly string[]): ColumnValues {
  return new Map([...values].filter(([name]) => names.includes(name)));
}

/** Notes, by its name in lower case, each column whose text is read from an instance before it is overwritten. */
function watchReads(
  instance: ObjectLiteral,
  columns: readonly EntityColumn[],
): ReadonlySet<string> {
  const read = new Set<string>();
  for (const column of columns) {
    const text: unknown = column.getEntityValue(instance);
    if (typeof text !== 'string' || text === '') continue;

    const path = column.embeddedMetadata?.parentPropertyNames ?? [];
    const owner = path.reduce((object, name) => object[name] as ObjectLiteral, instance);
    const define = (access: PropertyDescriptor): unknown =>
      Object.defineProperty(owner, column.propertyName, {
        ...access,
        enumerable: true,
        configurable: true,
      });
    define({
      get() {
        read.add(column.databaseName.toLowerCase());
        return text;
      },
      set: (value: unknown) => define({ value, writable: true }),
    });
  }
  return read;
}
