import type { FieldInfo } from '#protocol';
import { lookupKey } from './scoring/exact-pairs.js';

export interface SharedAlias {
  alias: string;
  /** The name of another field that answers to it. */
  other: string;
}

/** By field name, the first of its aliases that as a header would mean another field too. */
export function findSharedAliases(fields: readonly FieldInfo[]): Map<string, SharedAlias> {
  const owners = new Map<string, string[]>();
  for (const { name, label, aliases } of fields) {
    for (const key of new Set([name, label, ...aliases].map(lookupKey)))
      owners.set(key, [...(owners.get(key) ?? []), name]);
  }

  const shared = new Map<string, SharedAlias>();
  for (const { name, relation, aliases } of fields) {
    for (const alias of aliases) {
      // A relation is given its long name, such as `team.name`, and nobody can take that off.
      if (relation && alias === `${name}.${relation.by}`) continue;
      const other = owners.get(lookupKey(alias))?.find((owner) => owner !== name);
      if (other !== undefined && !shared.has(name)) shared.set(name, { alias, other });
    }
  }
  return shared;
}
