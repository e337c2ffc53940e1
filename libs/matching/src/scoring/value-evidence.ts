import { t, type MessageKey } from '#messages';
import { choicesOf, type FieldInfo } from '#protocol';
import { normalizeName } from '../common/names.js';
import { NEUTRAL } from '../lexicon/roles.js';
import { isNumber, type Meaning } from '../words/meanings.js';
import type { Shape, ValueProfile } from './shapes.js';

/** What a field's values should look like. */
export interface Expectation {
  /** Values that mostly have none of these shapes speak against a match. */
  needs?: Shape[];
  /** So do values that have one of these, and JSON or markup. */
  refuses?: Shape[];
  /** Values of this shape speak for a match. */
  sign?: Shape;
  /** Set if few other columns have that sign. */
  isTelling?: boolean;
  /** Such values, in a sentence. */
  what: string;
}

const NOT_WORDS: Shape[] = ['email', 'url', 'date', 'digits', 'yesOrNo'];
/** A sentence that takes up the reason for a match, and says what speaks against it. */
export interface Objection {
  key: Extract<MessageKey, `match.but${string}`>;
  params?: { kind: string };
}

const NUMBERS: Expectation = {
  needs: ['number'],
  refuses: ['date'],
  what: t('valueKind.numbers'),
};
const DATES: Expectation = {
  needs: ['date', 'compactDate'],
  sign: 'date',
  what: t('valueKind.dates'),
};
const URLS: Expectation = {
  needs: ['path'],
  refuses: ['email', 'date', 'digits', 'yesOrNo'],
  sign: 'url',
  isTelling: true,
  what: t('valueKind.webAddresses'),
};
const PLACES: Expectation = { refuses: NOT_WORDS, what: t('valueKind.places') };

const BY_TYPE: Partial<Record<FieldInfo['type']['kind'], Expectation>> = {
  integer: NUMBERS,
  decimal: NUMBERS,
  float: NUMBERS,
  date: DATES,
  datetime: DATES,
  boolean: { needs: ['boolean'], what: t('valueKind.yesOrNo') },
};

/** For text fields, by the main word of their name. Rules go by the same names. */
const BY_CONCEPT = new Map<string, Expectation>([
  ['date', DATES],
  [
    'email',
    { needs: ['email'], sign: 'email', isTelling: true, what: t('valueKind.emailAddresses') },
  ],
  [
    'phone',
    {
      needs: ['phone'],
      refuses: ['email', 'url'],
      sign: 'internationalPhone',
      isTelling: true,
      what: t('valueKind.phoneNumbers'),
    },
  ],
  ['iban', { sign: 'iban', isTelling: true, refuses: NOT_WORDS, what: t('valueKind.ibans') }],
  ['website', URLS],
  ['url', URLS],
  ['salutation', { sign: 'salutation', isTelling: true, what: t('valueKind.salutations') }],
  ['job title', { refuses: [...NOT_WORDS, 'salutation'], what: t('valueKind.jobTitles') }],
  [
    'country',
    {
      refuses: ['email', 'url', 'date', 'digits'],
      sign: 'country',
      what: t('valueKind.countries'),
    },
  ],
  ['postal code', { refuses: ['email', 'url', 'yesOrNo'], what: t('valueKind.postalCodes') }],
  ['name', { refuses: [...NOT_WORDS, 'salutation'], sign: 'words', what: t('valueKind.names') }],
  ['company', { refuses: NOT_WORDS, what: t('valueKind.names') }],
  ['city', PLACES],
  ['street', PLACES],
  ['address', PLACES],
]);

export function expectationOf(field: FieldInfo, meaning?: Meaning): Expectation | undefined {
  if (field.type.kind !== 'text') return BY_TYPE[field.type.kind];
  const ruled = field.rules?.map(({ kind }) => BY_CONCEPT.get(kind)).find(Boolean);
  if (ruled) return ruled;
  const concepts = meaning?.concepts ?? [];
  if (concepts.join() === 'status')
    return { refuses: ['stateCode', 'country'], what: t('valueKind.statuses') };
  // A `company_id` or an `email_status` holds something else.
  if (concepts.some((concept) => /^(?:id|number|type|status)$/.test(concept))) return undefined;
  if (field.relation && !concepts.includes('email'))
    return {
      refuses: field.relation.by === 'name' ? ['digits'] : [],
      what: t('valueKind.names'),
    };
  return BY_CONCEPT.get(concepts.includes('date') ? 'date' : headOf(concepts));
}

/** What a name is of: `company_rating` is a rating, and `phone_work` a phone. */
function headOf(concepts: readonly string[]): string {
  const isQualifier = (concept: string): boolean =>
    isNumber(concept) || NEUTRAL.some(({ words }) => words.has(concept));
  const head = concepts.findLast((concept) => !isQualifier(concept));
  return head ?? (concepts.includes('address') ? 'address' : '');
}

/** Why these values don't belong in the field, if they don't. */
export function objectionTo(
  values: ValueProfile,
  { type }: FieldInfo,
  expected: Expectation | undefined,
): Objection | undefined {
  if (expected) {
    const { needs, refuses = [], what } = expected;
    const isRefused = values.are('structured') || refuses.some((shape) => values.are(shape));
    if (isRefused || (needs && values.lack(...needs)))
      return { key: 'match.butUnlike', params: { kind: what } };
  }
  const longest = type.kind === 'text' ? (type.maxCharacters ?? Infinity) : Infinity;
  const tooLong = values.texts.filter((text) => text.length > longest);
  return tooLong.length > values.texts.length / 2 ? { key: 'match.butTooLong' } : undefined;
}

/** Gives a test of whether a column holds the field's choices, if it has any that could tell. */
export function createChoiceTest(
  field: FieldInfo,
): ((values: ValueProfile) => boolean) | undefined {
  const choices = choicesOf(field);
  if (!choices) return undefined;
  const known = new Set(choices.map(normalizeName));
  return (values) => {
    const texts = values.distinctWords();
    const found = texts.filter((text) => known.has(text));
    return found.length > 1 && found.length >= texts.length * 0.8 && !values.are('boolean');
  };
}
