import type { EntityMetadata, ObjectLiteral, QueryRunner } from 'typeorm';
import { msg } from '#messages';
import { Refused } from '../database/refusal.js';
import { type ColumnSchema, namesOf, type TableSchema } from '../database/table-schema.js';
import { type ColumnValues, EntityMapper } from './entity-mapper.js';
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
    runner: QueryRunner,
    stored: ColumnValues,
    changes: ColumnValues,
  ): Promise<Announced> {
    const loaded = only(stored, this.selected);
    const first = await this.announceUpdate(runner, loaded, changes);
    const reworked = [...first.values.keys()].filter(
      (name) => !changes.has(name) && first.wasRead(name),
    );
    const result =
      reworked.length === 0
        ? first
        : await this.withoutReworking(runner, loaded, changes, first, reworked);
    const values = new Map(
      [...result.values].filter(([name, value]) => value !== stored.get(name)),
    );
    return { instance: result.instance, values };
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

  /**
   * A listener that hashes whatever password it finds would hash the stored hash. So one that makes
   * new text of stored text is asked again without that, as when only part of an entity is saved.
   */
  private async withoutReworking(
    runner: QueryRunner,
    loaded: ColumnValues,
    changes: ColumnValues,
    first: Announced,
    reworked: string[],
  ): Promise<Announced> {
    const rest = new Map([...loaded].filter(([name]) => !reworked.includes(name)));
    const second = await this.announceUpdate(runner, rest, changes).catch(() => undefined);
    const isDoubtful = (name: string): boolean =>
      !second || (second.values.has(name) && second.values.get(name) !== first.values.get(name));
    const doubtful = reworked.find(isDoubtful);
    if (second && doubtful === undefined) return second;
    throw new Refused(msg('listener.reworks', { column: doubtful ?? '' }), 'conversion_failed');
  }

  private async announceUpdate(
    runner: QueryRunner,
    loaded: ColumnValues,
    changes: ColumnValues,
  ): Promise<Announced & { wasRead: (column: string) => boolean }> {
    const { entity, mapper } = this;
    const [instance, before] = [mapper.create(loaded, 'loaded'), mapper.create(loaded, 'loaded')];
    await runner.broadcaster.broadcast('Load', entity, [instance, before]);
    mapper.assign(instance, changes);

    const watched = watchTexts(instance);
    await runner.broadcaster.broadcast(
      'BeforeUpdate',
      entity,
      instance,
      before,
      mapper.declarationsOf(changes.keys()),
      [],
    );
    // Comparing them reads them all.
    const read = new Set(watched);

    const theirs = only(
      mapper.changesIn(instance, new Map([...loaded, ...changes])),
      this.updatable,
    );
    return {
      instance,
      values: new Map([...changes, ...theirs]),
      wasRead: (column) =>
        mapper.declarationsOf([column]).some(({ propertyPath }) => read.has(propertyPath)),
    };
  }
}

export interface Announced {
  instance: ObjectLiteral;
  values: ColumnValues;
}

function only(values: ColumnValues, names: readonly string[]): ColumnValues {
  return new Map([...values].filter(([name]) => names.includes(name)));
}

/** Notes which of an object's texts are read before they are overwritten. */
function watchTexts(instance: ObjectLiteral): ReadonlySet<string> {
  const read = new Set<string>();
  const texts = Object.entries<unknown>(instance).filter(
    ([, value]) => typeof value === 'string' && value !== '',
  );
  const settle = (name: string, value: unknown): void =>
    void Object.defineProperty(instance, name, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });

  for (const [name, text] of texts) {
    const get = (): unknown => {
      read.add(name);
      return text;
    };
    Object.defineProperty(instance, name, {
      get,
      set: (value) => settle(name, value),
      enumerable: true,
      configurable: true,
    });
  }
  return read;
}
