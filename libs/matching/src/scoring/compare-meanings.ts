import { COST, UNSURE } from '../common/scores.js';
import {
  ATTRIBUTES,
  CONTACT_DETAILS,
  CONTACTS,
  ENTITIES,
  PERIODS,
  UNITS,
} from '../lexicon/roles.js';
import { isNumber, type Meaning } from '../words/meanings.js';
import { MAY_BE_NEUTRAL, neutralCost, type Setting } from './qualifiers.js';
import { findSwap, KIN } from './swaps.js';

export interface Comparison {
  score: number;
  /** The concepts that only the header has. */
  added: string[];
  /** Set if the two differ by something that may change the meaning. */
  isPartial?: boolean;
}

/** To share only one of these is to share nothing. */
const MODIFIERS = new Set('first last main full is by new previous work home'.split(' '));

const NEGOTIABLE = new Set([...MAY_BE_NEUTRAL, ...KIN.flatMap((kin) => [...kin])]);

/** How nearly a header's meaning is a field's. */
export function compareMeanings(
  header: Meaning,
  name: Meaning,
  setting: Setting,
): Comparison | undefined {
  // Nearly all pairs end here, which is what keeps wide tables quick.
  if (addsMeaning(header, name, setting) && addsMeaning(name, header, setting)) return undefined;

  const shared = header.concepts.filter((concept) => name.concepts.includes(concept));
  const added = header.concepts.filter((concept) => !shared.includes(concept));
  const missing = name.concepts.filter((concept) => !shared.includes(concept));
  if (haveOtherOwners(added, missing)) return undefined;
  if (added.some(isPeriod) && missing.some(isPeriod)) return undefined;
  let cost = header.cost + name.cost;

  const swap = findSwap(added, missing, shared, setting);
  if (swap) cost += swap.cost;
  else if (shared.length === 0) return undefined;
  const kept = swap ? [...shared, swap.wanted] : shared;

  const unexplained: string[][] = [];
  const narrowed: string[] = [];
  for (const [side, extras] of [['header', added] as const, ['field', missing] as const]) {
    const rest = [];
    for (const concept of extras) {
      if (concept === swap?.given || concept === swap?.wanted) continue;
      const extra = neutralCost(concept, kept, side, setting);
      if (extra === undefined) rest.push(concept);
      else cost += extra;
      if (extra === COST.narrowing) narrowed.push(side);
    }
    unexplained.push(rest);
  }
  // `Billing City` is not `shipping_city`, though either could be `city`.
  if (narrowed.includes('header') && narrowed.includes('field')) return undefined;
  if (added.some(isUnit) && missing.some(isUnit)) cost += COST.doubtful;

  const [ofHeader = [], ofField = []] = unexplained;
  if (ofHeader.length + ofField.length === 0) return { score: 1 - cost, added };
  if (swap || !isWorthOffering(ofHeader, ofField, shared)) return undefined;
  const score = UNSURE - cost / 2 - 0.05 * (ofHeader.length + ofField.length);
  return { score, added, isPartial: true };
}

function addsMeaning(one: Meaning, other: Meaning, { subject }: Setting): boolean {
  for (const concept of one.concepts) {
    if (NEGOTIABLE.has(concept) || subject.concepts.has(concept)) continue;
    if (!other.concepts.includes(concept)) return true;
  }
  return false;
}

/** `Customer Email` is not `employee_email`, though either could be `email`. */
function haveOtherOwners(added: string[], missing: string[]): boolean {
  const given = added.find((concept) => ENTITIES.has(concept));
  const wanted = given && missing.find((concept) => ENTITIES.has(concept));
  if (!given || !wanted) return false;
  return !(CONTACTS.has(given) && CONTACTS.has(wanted));
}

export function isPeriod(concept: string): boolean {
  return PERIODS.has(concept);
}

function isUnit(concept: string): boolean {
  return UNITS.has(concept);
}

/** One name must hold the other, and add nothing that makes it an attribute of the other. */
function isWorthOffering(ofHeader: string[], ofField: string[], shared: string[]): boolean {
  if (ofHeader.length > 0 && ofField.length > 0) return false;
  if (shared.every((concept) => isNumber(concept) || isUnit(concept) || MODIFIERS.has(concept)))
    return false;
  // A column of fuels may well be the `fuel_type`, though one of phones is no `phone_type`.
  if (ofField.join() === 'type') return !shared.some((concept) => CONTACT_DETAILS.has(concept));
  return ![...ofHeader, ...ofField].some((concept) => ATTRIBUTES.has(concept));
}
