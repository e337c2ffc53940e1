import type { DataSource, EntityMetadata, EntitySubscriberInterface } from 'typeorm';
import type { CheckedDefinition } from './check-definition.js';
const SAVE_EVENTS = ['beforeInsert', 'afterInsert', 'beforeUpdate', 'afterUpdate'] as const;
const COMMIT_EVENTS = ['beforeTransactionCommit', 'afterTransactionCommit'] as const;

/** Names what would run on `save`, and will not for this importer unless its author knows. */
export function warnOfListeners(
  { definition, entity }: CheckedDefinition,
  { subscribers }: DataSource,
): string | undefined {
  const { name, listeners } = definition;
  const own = subscribers.filter((subscriber) => listensTo(subscriber, entity));
  const methodsOf = (events: readonly (keyof EntitySubscriberInterface)[], some = own): string[] =>
    some.flatMap((subscriber) =>
      events
        .filter((event) => event in subscriber)
        .map((event) => `${subscriber.constructor.name}.${event}`),
    );

  if (listeners === undefined) {
    const ofEntity = SAVE_EVENTS.flatMap((event) => entity[`${event}Listeners`]).map(
      ({ propertyName }) => `${entity.name}.${propertyName}`,
    );
    const skipped = [...new Set([...ofEntity, ...methodsOf(SAVE_EVENTS)])];
    if (skipped.length === 0) return undefined;
    return (
      `Importer "${name}" skips what \`save\` would run: ${skipped.join(', ')}. ` +
      'Set `listeners: true` to run that, or `listeners: false` if it is not wanted.'
    );
  }

  const hearsRows = own.filter((subscriber) => SAVE_EVENTS.some((event) => event in subscriber));
  const unheard = listeners ? methodsOf(COMMIT_EVENTS, hearsRows) : [];
  if (unheard.length === 0) return undefined;
  return `Importer "${name}" does not run ${unheard.join(', ')}, since Rowgate commits by itself. Use \`onEvent\`.`;
}

/** As TypeORM decides it. */
function listensTo(subscriber: EntitySubscriberInterface, { target }: EntityMetadata): boolean {
  const wanted = subscriber.listenTo?.();
  return (
    !wanted ||
    wanted === Object ||
    wanted === target ||
    Object.prototype.isPrototypeOf.call(wanted, target)
  );
}
