import { type Message, msg } from '#messages';
import { MODES } from '#protocol';
import type { CheckedDefinition } from './check-definition.js';

/** These kinds of tree keep more than each node's parent, and only TypeORM's own `save` updates that. */
const MAINTAINED_TREES = ['materialized-path', 'closure-table', 'nested-set'];

/** An importer that adds or moves nodes would leave the tree's bookkeeping behind. */
export function findTreeObstacle({
  definition,
  entity,
  columns,
}: CheckedDefinition): Message | undefined {
  const { treeType, treeParentRelation } = entity;
  if (treeType === undefined || !MAINTAINED_TREES.includes(treeType)) return undefined;

  const links = [...entity.primaryColumns, ...(treeParentRelation?.joinColumns ?? [])];
  const moves = [...columns].some(
    ([field, column]) => column && links.includes(column) && !definition.key?.includes(field),
  );
  const adds = (definition.modes ?? MODES).some((mode) => mode !== 'update');
  return moves || adds ? msg('importer.tree', { entity: entity.name, kind: treeType }) : undefined;
}
