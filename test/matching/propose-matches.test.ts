import fc from 'fast-check';
import { proposeImporter, proposeMatches } from '#matching';
import { NO_SAVED_MAPPING, placeOf } from '#protocol';
import { fieldsOf } from './exports.js';

const TABLES = {
  contacts: fieldsOf(
    'id:key email first_name last_name phone company address postal_code city country',
  ),
  products: fieldsOf(
    'id:key sku name title_tag price:number stock:integer weight_kg:number discount:number',
  ),
  orders: fieldsOf(
    'id:key order_number customer_id:integer status total:number shipped_at:date billing_city shipping_city',
  ),
  books: fieldsOf('id:key title publisher monthly_rental_rate:number'),
};

/** `A, B: x; y` is a column without values and one with two. */
function columnsOf(description: string) {
  return description.split(', ').map((column) => {
    const [header, values] = column.split(': ');
    return { header, cells: values?.split('; ') ?? [] };
  });
}

const match = (subject, columns: string, context = {}) =>
  proposeMatches(columnsOf(columns), TABLES[subject], { subject, ...context });
const sureOf = (matches) => matches.map(({ sure }) => sure?.field ?? '-').join(' ');

it.each([
  ['contacts', 'Billing Phone', 'phone'],
  ['contacts', 'Work Email, Home Email, Primary Email', '- - email'],
  ['contacts', 'Address Line 2, Address Line 1', '- address'],
  ['contacts', 'Postal Address', 'address'],
  ['contacts', 'First, Last', 'first_name last_name'],
  ['contacts', 'Vorname, Name', 'first_name last_name'],
  ['contacts', 'Nombre, Apellidos', 'first_name last_name'],
  ['contacts', 'Dirección de correo electrónico', 'email'],
  ['contacts', 'E-mailadres (verplicht)', 'email'],
  ['contacts', 'Campany, Adress', 'company address'],
  ['contacts', 'Column 3: a@example.com; b@example.com', 'email'],
  ['contacts', 'Land: Germany; France', 'country'],
  ['contacts', 'Email: 1; 2; 3', 'email'],
  ['products', 'Artikelnummer, Artikelbezeichnung, Einzelpreis', 'sku name price'],
  ['products', 'Product: Kettle; Mug', 'name'],
  ['products', 'Gewicht in kg', 'weight_kg'],
  ['orders', 'Lieferort, Rechnungsort', 'shipping_city billing_city'],
  ['orders', 'Total Price', 'total'],
  ['books', 'Book Title, Publ', 'title publisher'],
])('in %s, is sure of %s', (table, columns, expected) => {
  expect(sureOf(match(table, columns))).toBe(expected);
});

it.each([
  ['contacts', 'Billing Phone, Shipping Phone', 'phone'],
  ['contacts', 'Manager Email', 'email'],
  ['contacts', 'Referrer: a@example.com; b@example.com', 'email'],
  ['contacts', 'Mail: yes; no', 'email'],
  ['contacts', 'Country Code: +49; +1', 'country'],
  ['contacts', 'Cty', 'city'],
  ['contacts', 'Contact ID: 501; 733', 'id'],
  ['products', 'No: 1; 2; 3', 'sku'],
  ['products', 'Product ID', 'sku'],
  ['products', 'Product: A-100; A-101', 'name'],
  ['products', 'Weight (lbs)', 'weight_kg'],
  ['products', 'Discount %', 'discount'],
  ['products', 'In Stock: yes; no', 'stock'],
  ['products', 'Einkaufspreis', 'price'],
  ['orders', 'City', 'shipping_city'],
  ['orders', 'Customer No', 'customer_id'],
  ['orders', 'Delivery Date', 'shipped_at'],
  ['orders', 'Estado: SP; RJ', 'status'],
  ['orders', 'Stato: Italia; Germany', 'status'],
  ['books', 'Position: 1; 2; 3', 'title'],
  ['books', 'MRR', 'monthly_rental_rate'],
])('in %s, only offers a field for %s', (table, columns, field) => {
  for (const { sure, offers } of match(table, columns)) {
    expect(sure).toBeUndefined();
    expect(offers.map((offer) => offer.field)).toContain(field);
  }
});

it.each([
  ['contacts', 'Phone Type'],
  ['contacts', 'Phone 2'],
  ['contacts', 'Last Contact'],
  ['contacts', 'County'],
  ['contacts', 'Phony'],
  ['products', 'Prize'],
  ['products', 'Stuck'],
  ['orders', 'Work City'],
])('in %s, has nothing for %s', (table, columns) => {
  expect(match(table, columns)).toEqual([{ offers: [] }]);
});

it('says why', () => {
  const matches = match('contacts', 'CITY, PLZ, Compnay, Contact: a@example.com');
  expect(matches.map(({ sure }) => sure.reason)).toEqual([
    'Same name',
    '"PLZ" is German for postal code',
    '"Compnay" looks like a misspelling of company',
    'The values are email addresses',
  ]);
});

it('takes the subject from the header when the table has no telling name', () => {
  const columns = columnsOf('Ticket Subject, Ticket Status, Ticket Priority');
  const matches = proposeMatches(columns, fieldsOf('subject status priority'), { subject: 't' });
  expect(sureOf(matches)).toBe('subject status priority');
});

it("keeps one person's details out of another's field", () => {
  const matches = proposeMatches(columnsOf('Customer Email'), fieldsOf('employee_email'));
  expect(matches).toEqual([{ offers: [] }]);
});

it("expects of the values what a field's main word says", () => {
  const matches = proposeMatches(columnsOf('Firmenbewertung: 4; 5'), fieldsOf('company_rating'));
  expect(sureOf(matches)).toBe('company_rating');
});

it('fills a foreign key once, by id or by name as the file has it', () => {
  const [id, name] = fieldsOf('category_id:integer category');
  const relation = { table: 'categories', by: 'name' };
  const fields = [id, { ...name, relation, alternativeTo: 'category_id' }];
  const sure = (columns) => sureOf(proposeMatches(columnsOf(columns), fields));

  expect(sure('category, Category ID')).toBe('- category_id');
  expect(sure('Kategorie: Tee; Kaffee')).toBe('category');
  expect(sure('Kategorie: 4; 9')).toBe('category_id');
});

describe('with memory', () => {
  const recalling = (columns: string, ...decisions) =>
    match('contacts', columns, {
      memory: {
        ...NO_SAVED_MAPPING,
        columns: decisions.map(([header, field]) => ({ header, field })),
      },
    });

  it('puts the newest decision before any name', () => {
    const matches = recalling('Email, reach, Old', ['Reach', 'email'], ['Old', 'email']);
    expect(sureOf(matches)).toBe('- email -');
    expect(matches[1].sure.reason).toBe('Confirmed before');
  });

  it('leaves out what was left out, unless it has the name of a field', () => {
    const matches = recalling('Tel, City', ['Tel', null], ['City', null]);
    expect(matches[0]).toEqual({ offers: [] });
    expect(sureOf(matches)).toBe('- city');
  });

  it('passes over a field that is gone', () => {
    expect(sureOf(recalling('Tel', ['Tel', 'landline']))).toBe('phone');
  });
});

it('does not move a column on to the field that a choice left free', () => {
  const chosen = new Map([[0, 'billing_city']]);
  expect(sureOf(match('orders', 'X, City', { chosen }))).toBe('billing_city -');
});

it("is sure of a template's headers, whatever the labels and the values are", () => {
  const label = fc
    .string({ unit: 'grapheme', minLength: 1 })
    .filter((text) => text.trim() === text);
  const labels = fc.uniqueArray(label, { minLength: 1 });
  fc.assert(
    fc.property(labels, fc.array(fc.string()), (texts, cells) => {
      const fields = texts.map((text, index) => ({
        ...fieldsOf(`f${index}:date`)[0],
        label: text,
      }));
      const columns = texts.map((text, index) => ({
        header: index % 2 ? text : `${text} *`,
        cells,
      }));
      expect(sureOf(proposeMatches(columns, fields))).toBe(fields.map(placeOf).join(' '));
    }),
    { seed: 5 },
  );
});

it('fills no field twice, and the order of the columns decides nothing', () => {
  const word = fc.constantFrom(
    ...'Billing Email Phone Tel Name First Nom 1 2 ID PLZ # constructor'.split(' '),
  );
  const header = fc.oneof(
    fc.array(word, { maxLength: 3 }).map((words) => words.join(' ')),
    fc.string(),
  );
  const sure = (headers: string[]) =>
    proposeMatches(
      headers.map((text) => ({ header: text, cells: [] })),
      TABLES.contacts,
      {
        subject: 'contacts',
      },
    ).map((each) => each.sure?.field);
  fc.assert(
    fc.property(fc.array(header), (headers) => {
      const filled = sure(headers).filter(Boolean);
      expect(new Set(filled).size).toBe(filled.length);
      expect(sure(headers.toReversed()).reverse()).toEqual(sure(headers));
    }),
    { seed: 5, numRuns: 300 },
  );
});

describe('proposeImporter', () => {
  const importerOf = (name, fields) => ({ name, label: name, fields });
  const importers = [
    ...Array.from({ length: 30 }, (_, n) => importerOf(`log_${n}`, fieldsOf(`id:key name n${n}`))),
    ...Object.entries(TABLES).map(([name, fields]) => importerOf(name, fields)),
    importerOf('suppliers', TABLES.contacts),
  ];
  const propose = (name, ...header) => proposeImporter({ name, header }, importers)?.name;

  it('finds the one that most columns mean', () => {
    expect(propose('export.csv', 'Artikelnr', 'Preis', 'Bestand')).toBe('products');
    expect(propose('export.csv', 'Preis', 'Wind', 'Regen')).toBeUndefined();
  });

  it("settles a tie only by the sheet's name", () => {
    expect(propose('export.csv', 'Firma', 'PLZ')).toBeUndefined();
    expect(propose('Lieferanten 2026.csv', 'Firma', 'PLZ')).toBe('suppliers');
  });
});
