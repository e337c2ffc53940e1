import type { FieldInfo } from '#protocol';
import { COST } from '../common/scores.js';
import { ATTRIBUTES, CONTACT_DETAILS, DOCUMENTS, IDENTIFIERS, PERSONS } from '../lexicon/roles.js';
import { createReader, isExactly, isNumber, wordsOf, type Meaning } from '../words/meanings.js';

/** What a table's rows are. */
export interface Subject {
  /** The concepts that stand for a row, such as `product`. */
  concepts: ReadonlySet<string>;
  kind: 'people' | 'goods' | 'documents' | 'other';
}

/** In a table's name, these say nothing of its rows. */
const NOISE = new Set([
  'import',
  'table',
  'tbl',
  'info',
  'list',
  'staging',
  'new',
  'raw',
  'export',
]);
const FEWEST_PREFIXES = 3;
const OF_PEOPLE = ['first', 'birth', 'salary', 'hire', 'job title', 'email', 'phone'];
const OF_GOODS = ['price', 'stock', 'barcode'];

/** The concepts of the last word that counts: `shop_customers_2024` holds customers. */
export function conceptsOfSubject(name: string): string[] {
  const words = wordsOf(name);
  return createReader([words])(words).flatMap(({ concepts, cost }) => {
    const head = concepts.findLast(
      (concept) => concept.length > 2 && !NOISE.has(concept) && !isNumber(concept),
    );
    return head !== undefined && cost < COST.weak ? head : [];
  });
}

/** Goes by the importer's name, and where that says nothing, by its fields or the file's header. */
export function findSubject(
  name: string,
  fields: readonly FieldInfo[],
  meanings: readonly Meaning[][],
  header: readonly Meaning[][],
): Subject {
  const named = conceptsOfSubject(name);
  const likeliest = meanings.flatMap((each) => each[0] ?? []);
  const has = (wanted: string[]): boolean =>
    likeliest.some(({ concepts }) => wanted.some((concept) => concepts.includes(concept)));
  const guesses = [named, identifiedThing(fields, meanings), sharedPrefix(header)];
  const concepts = new Set(guesses.find((guess) => guess.length > 0));
  const isAmong = (known: ReadonlySet<string>): boolean =>
    [...concepts].some((concept) => known.has(concept));

  if (isAmong(PERSONS)) return { concepts, kind: 'people' };
  if (isAmong(DOCUMENTS)) return { concepts, kind: 'documents' };
  const hasSku = likeliest.some((meaning) => isExactly(meaning, 'product', 'code'));
  if (concepts.has('product') || ((hasSku || has(OF_GOODS)) && !has(OF_PEOPLE)))
    return { concepts: new Set([...concepts, 'product', 'variant']), kind: 'goods' };
  return { concepts, kind: concepts.size === 0 && has(OF_PEOPLE) ? 'people' : 'other' };
}

/** A table that begins with `order_number` holds orders. One with `order_id` may only refer to them. */
function identifiedThing(fields: readonly FieldInfo[], meanings: readonly Meaning[][]): string[] {
  for (const [position, { unique }] of fields.entries()) {
    const [thing, identifier = '', ...rest] = meanings[position]?.[0]?.concepts ?? [];
    if (thing === undefined || rest.length > 0 || !IDENTIFIERS.has(identifier)) continue;
    if (unique || (position < 2 && identifier !== 'id')) return [thing];
  }
  return [];
}

/** A file whose headers mostly begin with `Ticket`, from the first on, holds tickets. */
function sharedPrefix(header: readonly Meaning[][]): string[] {
  const prefixes = header.map(([likeliest]) =>
    likeliest && likeliest.concepts.length > 1 ? likeliest.concepts[0] : undefined,
  );
  const [first] = prefixes;
  const uses = prefixes.filter((prefix) => prefix === first).length;
  if (first === undefined || uses < FEWEST_PREFIXES || uses <= header.length / 2) return [];
  return CONTACT_DETAILS.has(first) || ATTRIBUTES.has(first) ? [] : [first];
}

/** In a table of products, a column that is only called `Product` may hold their names. */
export function withSubjectAsName(meanings: Meaning[], { concepts }: Subject): Meaning[] {
  const bare = meanings.find(
    (meaning) => meaning.cost === 0 && [...concepts].some((each) => isExactly(meaning, each)),
  );
  if (!bare) return meanings;
  return [...meanings, { ...bare, concepts: [...bare.concepts, 'name'], cost: COST.weak }];
}
