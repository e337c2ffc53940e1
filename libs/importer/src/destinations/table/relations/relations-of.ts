import { list, msg } from '#messages';
import { KeyedError } from '#protocol';
import { columnsNamed, type ForeignKey, namesOf } from '../../../database/table-schema.js';
import { assertFindsRows, type Target } from '../target/target.js';
import { positionsOf } from '../target/written-key.js';
import { Relation } from './relation.js';

/** Every relation that a sheet's columns take part in. */
export function relationsOf(target: Target): Relation[] {
  const { importer, checker } = target;
  const byName = checker.fields
    .slice(0, checker.storedCount)
    .flatMap(({ field: { lookup } }, position) =>
      lookup ? new Relation(target, lookup.table, [lookup.by.name], [position], lookup.gives) : [],
    );
  // A table without foreign keys may mean to hold loose ids, but never another tenant's.
  const unenforced = (importer.unenforcedKeys ?? []).filter(
    ({ referencedTable }) => importer.parentScopes.get(referencedTable)?.length,
  );
  const byKey = [...importer.table.foreignKeys, ...unenforced].flatMap(
    (key) => relationByKey(target, key) ?? [],
  );
  if (!target.database.whyNoKeyedRows) return [...byName, ...byKey];

  // A plain key can be left to the database, unlike a name or a key that a scope or a rule binds.
  const isBound = byKey.some(({ isScoped, check }) => isScoped || check !== undefined);
  if (byName.length > 0 || isBound) assertFindsRows(target.database);
  return [];
}

function relationByKey(target: Target, key: ForeignKey): Relation | undefined {
  const { importer, checker } = target;
  const parent = importer.parents.find(({ name }) => name === key.referencedTable);
  if (!parent) return undefined;
  const positions = positionsOf(checker, key.columns);
  const given = key.columns.flatMap(
    (name) => checker.fieldAt(positionsOf(checker, [name])?.[0] ?? -1) ?? [],
  );
  const isByName = given.some(({ field }) => field.lookup);
  const byNames = namesOf(columnsNamed(parent, key.referencedColumns));
  if (positions && !isByName && byNames.length === positions.length)
    return new Relation(target, parent, byNames, positions);

  // It is left to the database, which would accept any tenant's row.
  const isVouchedFor = given.length === 0 || (isByName && given.length === 1 && positions);
  if (isVouchedFor || !importer.parentScopes.get(parent.name)?.length) return undefined;
  throw new KeyedError(
    'bad_mapping',
    msg('mapping.partialForeignKey', { columns: list(key.columns), parent: parent.name }),
  );
}
