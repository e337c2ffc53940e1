import type { FieldInfo } from '#protocol';
import { COST } from '../common/scores.js';
import {
  ATTRIBUTES,
  CONTACT_DETAILS,
  CONTACTS,
  ENTITIES,
  EVENTS,
  IDENTIFIERS,
  MONEY,
  NEUTRAL,
  PERIODS,
  PERSONS,
  UNITS,
  UNITS_OF,
} from '../lexicon/roles.js';
import type { ValueProfile } from './shapes.js';
import type { Subject } from './subject.js';

/** All but the names that bears on a pair of a column and a field. */
export interface Setting {
  subject: Subject;
  field: FieldInfo;
  /** Whether the field is a foreign key that could also be filled by name. */
  isReference: boolean;
  values: ValueProfile;
}

/** A `Country Name` is a country, but a `First Name` is no first, and an `Image Name` no image. */
const NOT_NAMED = new Set(
  'first last middle full short main email phone fax address website url image price'.split(' '),
);

const NUMERIC = new Set(['integer', 'decimal', 'float']);
const TIMES = new Set(['date', 'time', 'day', 'week', 'month', 'year']);

/** Every concept but the subject's for which `neutralCost` can give a cost. */
export const MAY_BE_NEUTRAL = [
  ...UNITS,
  ...PERIODS,
  ...PERSONS,
  ...NEUTRAL.flatMap(({ words }) => [...words]),
  ...['is', 'date', 'name', 'id', 'percent'],
];

/** What it costs that only one side has this concept, or nothing if that may change the meaning. */
export function neutralCost(
  concept: string,
  shared: readonly string[],
  side: 'header' | 'field',
  setting: Setting,
): number | undefined {
  if (UNITS.has(concept)) return isUnitOf(concept, shared) ? COST.slight : undefined;
  // Nothing says that a plain `Rent` is the `monthly_rent`.
  if (PERIODS.has(concept))
    return side === 'header' && mayRecur(shared, setting.field) ? COST.narrowing : undefined;
  if (isImplied(concept, shared, side, setting)) return COST.slight;
  const owner = ownerCost(concept, shared, setting.subject);
  if (owner !== undefined) return owner;

  // Any mobile is a phone, but not the other way round.
  if (concept === 'mobile' && side === 'field') return undefined;
  const qualifiers = NEUTRAL.find(
    ({ words, beside }) => words.has(concept) && shared.some((each) => beside.has(each)),
  );
  if (!qualifiers) return undefined;
  return qualifiers.narrows ? COST.narrowing : COST.slight;
}

function isUnitOf(unit: string, shared: readonly string[]): boolean {
  // A `Total Weight` has the units of a weight.
  const quantities = shared.length > 1 ? shared.filter((each) => each !== 'total') : shared;
  const fitting = quantities.flatMap((concept) => UNITS_OF.get(concept) ?? []);
  return fitting.length === 0 || fitting.some((units) => units.has(unit));
}

/** A `Monthly Rent` is a rent, but a `Monthly Report` need not be the `report`. */
function mayRecur(shared: readonly string[], { type }: FieldInfo): boolean {
  if (shared.some((each) => TIMES.has(each) || IDENTIFIERS.has(each))) return false;
  return NUMERIC.has(type.kind) || shared.some((each) => MONEY.has(each));
}

/** Whether the concept only says what the field's type or the values show anyway. */
function isImplied(
  concept: string,
  shared: readonly string[],
  side: 'header' | 'field',
  { field, values, isReference }: Setting,
): boolean {
  const { kind } = field.type;
  switch (concept) {
    case 'is':
      return kind === 'boolean' || kind === 'integer';
    case 'date':
      if (side === 'header') return kind === 'date' || kind === 'datetime';
      return values.are('date') || shared.every((each) => EVENTS.has(each));
    case 'name':
      if (kind !== 'text' && kind !== 'choice') return false;
      return !shared.some(
        (each) => NOT_NAMED.has(each) || IDENTIFIERS.has(each) || ATTRIBUTES.has(each),
      );
    case 'id':
      return side === 'field' && isReference && values.are('digits');
    case 'percent':
      return side === 'field' && values.texts.some((text) => text.endsWith('%'));
    default:
      return false;
  }
}

/** A word for the table's own rows adds nothing: in products, `Product Name` is the name. */
function ownerCost(
  concept: string,
  shared: readonly string[],
  { concepts, kind }: Subject,
): number | undefined {
  // In `Supplier Product Code`, the product is no longer the owner.
  if (shared.length > 1 && shared.some((each) => ENTITIES.has(each) && !concepts.has(each)))
    return undefined;
  if (concepts.has(concept)) return COST.slight;
  if (!PERSONS.has(concept) || shared.some((each) => IDENTIFIERS.has(each))) return undefined;

  const isDetail = shared.some((each) => CONTACT_DETAILS.has(each));
  if (kind === 'people') {
    const isKin = CONTACTS.has(concept) && [...concepts].some((each) => CONTACTS.has(each));
    // Customers may be firms, whose `Contact Name` is not their name.
    const isOwn = concept !== 'contact' || concepts.size === 0 || shared.join() !== 'name';
    if ((concepts.size === 0 || isKin) && isOwn) return COST.kindred;
  }
  const isParty = concept === 'contact' || (concept === 'customer' && kind === 'documents');
  return isDetail && isParty ? COST.kindred : undefined;
}
