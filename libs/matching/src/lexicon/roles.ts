// What concepts do in a name. All are spelt as the lexicon's meanings are, or are plain English words.

function set(concepts: string): ReadonlySet<string> {
  return new Set(concepts.split(/,\s*/));
}

export const IDENTIFIERS = set('id, number, code, reference');

/** Different words for much the same people: a customers table takes a `Contact Email`. */
export const CONTACTS = set('customer, contact, person, user, member, lead');
export const PERSONS = new Set([...CONTACTS, ...set('employee, student, patient')]);
export const DOCUMENTS = set('order, invoice, transaction, payment, purchase order, document');

/** Things that have attributes of their own, which are not those of the table's rows. */
export const ENTITIES = new Set([
  ...PERSONS,
  ...DOCUMENTS,
  ...set(`product, supplier, company, manufacturer, manager, owner, account, bank, category, brand,
    department, project, contract, warehouse, store, carrier, payee, counterparty, cost center`),
]);

const ADDRESS_PARTS = 'street, house, city, state, region, postal code, country';
export const CONTACT_DETAILS = set(`${ADDRESS_PARTS}, address, phone, email, fax, website`);

/** These make a column about something else: a `Phone Type` is no phone. */
export const ATTRIBUTES = set(`type, status, size, count, date, time, year, month, verified, opt in,
  opt out, method, source, rating, priority, reason, limit, language, format, note, by, sent,
  domain, ext, extension, preference, 2, 3`);

/** Their date is often called by them alone, as `Created` is. */
export const EVENTS = set(`created, updated, birth, hire, termination, start, end, expiry, due,
  registered, issue`);

const CURRENCIES = set(`eur, usd, gbp, chf, brl, jpy, cny, inr, cad, aud, mxn, sek, nok, dkk, pln,
  pesos, franc, krona, lira`);
const WEIGHTS = set('kg, g, lb, oz');
const LENGTHS = set('cm, mm, km, inch');
export const UNITS = new Set([...CURRENCIES, ...WEIGHTS, ...LENGTHS, 'ml']);

export const MONEY = set(`price, cost, fee, amount, total, subtotal, tax, discount, balance, debit,
  credit, salary, rent, payment, revenue, sales, profit, income, budget, premium, interest, rate`);
export const MEASURES = set('weight, length, width, height, depth');

/** What each quantity is given in. Any other unit makes it something else, as in `Price/kg`. */
export const UNITS_OF: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  ...[...MONEY].map((concept) => [concept, CURRENCIES] as const),
  ...[...MEASURES].map((concept) => [concept, concept === 'weight' ? WEIGHTS : LENGTHS] as const),
]);

export const PERIODS = set(
  'hourly, daily, nightly, weekly, biweekly, monthly, bimonthly, quarterly, semiannual, annual',
);

/**
 * A field with one of these bare names seldom has the word's other senses: a `title` is seldom a
 * job title. It does in a table of what is listed beside it.
 */
export const BROAD_NAMES: ReadonlyMap<string, readonly string[]> = new Map([
  ['title', ['job title']],
  ['role', ['job title', 'employee']],
  ['material', ['material']],
  ['invoice', []],
  ['paid', []],
]);

/** Headers made of these alone say nothing, and leave it to the values. */
export const VAGUE = set('contact, info, column, value, address, number, main, reach, text, input');

/** Concepts that say nothing beside another: a `Phone Number` is a phone. */
export const ABSORBED = new Map([
  ['phone', set('number')],
  ['fax', set('number, phone')],
  ['email', set('address, id')],
  ['street', set('address, line')],
  ['address', set('line')],
  ['postal code', set('code, number')],
  ['website', set('url, address')],
  ['image', set('url')],
  ['stock', set('quantity, count, level, available')],
  ['barcode', set('code, number')],
  ['iban', set('number, code, account, bank')],
  ['bic', set('code')],
  ['batch', set('number')],
  ['total', set('amount, value')],
  ['percent', set('rate')],
]);

interface Qualifiers {
  words: ReadonlySet<string>;
  /** They keep the meaning of a name that has one of these. */
  beside: ReadonlySet<string>;
  /** Whether they pick one of several, as `billing` does. A plain name is then the better match. */
  narrows?: boolean;
}

export const NEUTRAL: readonly Qualifiers[] = [
  { words: set('main, 1, value, full, info'), beside: CONTACT_DETAILS },
  {
    words: set('work, home, billing, shipping, delivery, mailing'),
    beside: CONTACT_DETAILS,
    narrows: true,
  },
  { words: set('billing, shipping, legal'), beside: set('first, last, company'), narrows: true },
  { words: set('mobile, direct'), beside: set('phone'), narrows: true },
  { words: set('address'), beside: set(ADDRESS_PARTS) },
  { words: set('code, iso'), beside: set('country, state, currency, language'), narrows: true },
  { words: set('full'), beside: set('name') },
  { words: set('display, legal'), beside: set('name'), narrows: true },
  { words: set('main'), beside: set('image, category, language, status, balance, stock, price') },
  { words: set('work'), beside: set('location') },
  {
    words: set('number'),
    beside: set('passport, license, plate, room, seat, floor, flight, tracking, version'),
  },
  { words: set('price'), beside: set('total') },
  { words: set('total'), beside: set('tax, discount'), narrows: true },
  { words: set('unit'), beside: set('price, cost') },
  { words: set('retail'), beside: set('price'), narrows: true },
  { words: set('long, full, text, html'), beside: set('description, note'), narrows: true },
  {
    words: set('amount'),
    beside: set('tax, discount, salary, rent, price, cost, fee, balance, subtotal, debit, credit'),
  },
];
