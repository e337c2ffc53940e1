import type { FieldInfo } from '#protocol';
import { COST } from '../common/scores.js';
import { ENTITIES, IDENTIFIERS } from '../lexicon/roles.js';
import type { Setting } from './qualifiers.js';

/** Concepts that often stand in for each other, so that a column is worth comparing with a field. */
export const KIN: readonly ReadonlySet<string>[] = [
  IDENTIFIERS,
  new Set(['name', 'title']),
  new Set(['quantity', 'stock']),
  new Set(['amount', 'total']),
  new Set(['shipping', 'delivery']),
];

const WHEN = new Set(['date', 'time', 'day', 'status']);

interface Swap {
  given: string;
  wanted: string;
  cost: number;
}

/** The concept of a header that stands in for one of the field's, if one does. */
export function findSwap(
  added: string[],
  missing: string[],
  shared: string[],
  setting: Setting,
): Swap | undefined {
  for (const kin of KIN) {
    const given = added.find((concept) => kin.has(concept));
    const wanted = given && missing.find((concept) => kin.has(concept));
    if (!given || !wanted) continue;
    const isSafe = isSafeSwap(given, wanted, shared, setting);
    return { given, wanted, cost: isSafe ? COST.secondary : COST.doubtful };
  }
  return undefined;
}

function isSafeSwap(given: string, wanted: string, shared: string[], setting: Setting): boolean {
  const { subject, field } = setting;
  // A person's title is no name.
  if (given === 'title' || wanted === 'title')
    return shared.includes('product') || (subject.kind === 'goods' && shared.length === 0);
  if (given === 'stock') return subject.kind === 'goods';
  // Goods are shipped to where they are delivered, but not when.
  if (given === 'shipping' || given === 'delivery')
    return shared.length > 0 && !shared.some((each) => WHEN.has(each));
  if (!IDENTIFIERS.has(given)) return true;

  const things = shared.length > 0 ? shared : [...subject.concepts];
  if (things.includes('tax')) return ![given, wanted].includes('code');
  if (given === 'id' || wanted === 'id') {
    // A shop's own id for a product is not its SKU, and a database's id is not a customer's number.
    if (things.includes('product') || shared.length === 0 || isRowId(field, wanted)) return false;
  }
  return things.some((thing) => ENTITIES.has(thing) || subject.concepts.has(thing));
}

function isRowId({ type }: FieldInfo, identifier: string): boolean {
  return identifier === 'id' && type.kind !== 'text';
}
