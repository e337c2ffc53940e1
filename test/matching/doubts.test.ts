import { proposeMatches } from '#matching';
import { fieldsOf } from './exports.js';

function match(headers: string, fields, { cells = [], subject = 't' } = {}) {
  const columns = headers.split(', ').map((header) => ({ header, cells }));
  return proposeMatches(columns, typeof fields === 'string' ? fieldsOf(fields) : fields, {
    subject,
  });
}
const sureOf = (matches) => matches.map(({ sure }) => sure?.field ?? '-').join(' ');

describe('values', () => {
  it.each([
    ['Data', 'email', '{"to":"ada@example.com"}'],
    ['Column 2', 'email', '["ada@example.com"]'],
    ['Contact', 'email', '<to>ada@example.com</to>'],
    ['Info', 'email', 'id=7&to=ada@example.com'],
    ['Info', 'email', 'https://ada@example.com/inbox'],
    ['Info', 'email', 'ada@example.com;Leeds'],
    ['Info', 'website', 'https://a.example,https://b.example'],
    ['Homepage', 'website', '{"url":"https://example.com"}'],
    ['Homepage', 'website', 'See example.com for the details'],
    ['Tel', 'phone', '{"a":123456}'],
    ['Tel', 'phone', 'Call 030 123456 after five'],
    ['Created', 'created_date', '2024-03-01 called and left a message'],
    ['Anschrift', 'address', '{"street": "High St", "city": "Leeds"}'],
    ['Surname', 'last_name', "['Vale', 'Lind']"],
    ['Peso', 'weight:number', '$12.50'],
  ])('is not sure that %s is %s if it holds %s', (header, field, cell) => {
    expect(sureOf(match(header, field, { cells: [cell, cell] }))).toBe('-');
  });

  it.each([
    ['Contact', 'email', "o'hara+shop@mail.example.co.uk"],
    ['Contact', 'email', 'jörg@müller.example'],
    ['Info', 'website', 'https://example.com/a,b?next=https://example.org'],
    ['Tel', 'phone', '030 123456 ext 12 (ask for the desk)'],
    ['Created', 'created_date', 'lunes, 3 de marzo de 2025'],
    ['Beschreibung', 'description', '<p>Boils water</p>'],
    ['Peso', 'weight:number', '12.5'],
  ])('is sure that %s is %s if it holds %s', (header, field, cell) => {
    expect(sureOf(match(header, field, { cells: [cell, cell] }))).not.toBe('-');
  });

  it("does not take JSON for a field's choices", () => {
    const [field] = fieldsOf('color');
    const fields = [{ ...field, type: { kind: 'choice', options: ['red', 'blue'] } }];
    expect(sureOf(match('Data', fields, { cells: ['red', 'blue'] }))).toBe('color');
    expect(sureOf(match('Data', fields, { cells: ['["red"]', '["blue"]'] }))).toBe('-');
  });
});

describe('a broad name', () => {
  it.each([
    ['Job Title', 'title', 'books'],
    ['Job Title', 'title', 'contacts'],
    ['Occupation', 'title', 'employees'],
    ['Berufsbezeichnung', 'title', 't'],
    ['Job Title', 'role', 'users'],
    ['Product Name', 'material', 'products'],
    ['Payment', 'paid', 'orders'],
  ])('only offers %s for %s in %s', (header, field, subject) => {
    expect(match(header, field, { subject })).toMatchObject([{ offers: [{ field }] }]);
    expect(sureOf(match(header, field, { subject }))).toBe('-');
  });

  it('takes the sense that the table or the label gives it', () => {
    expect(sureOf(match('Job Title', 'title', { subject: 'jobs' }))).toBe('title');
    expect(sureOf(match('Beruf', [{ ...fieldsOf('title')[0], label: 'Job title' }]))).toBe('title');
  });
});

describe('units', () => {
  it.each([
    ['Pesos', 'weight:number'],
    ['Total Pesos', 'total_weight:number'],
    ['Weight (EUR)', 'weight:number'],
    ['Total Weight (EUR)', 'total_weight:number'],
    ['Length (kg)', 'length:number'],
    ['Price/kg', 'price:number'],
    ['Precio (pesos)', 'price_usd:number'],
    ['Firmas', 'company'],
    ['Artes', 'type'],
  ])('is not sure that %s is %s', (header, field) => {
    expect(sureOf(match(header, field))).toBe('-');
  });

  it.each([
    ['Precio en pesos', 'price'],
    ['Price (pounds)', 'price'],
    ['Weight (pounds)', 'weight'],
    ['Total Weight (kg)', 'total_weight'],
    ['Preis in Franken', 'price'],
  ])('is sure that %s is %s', (header, field) => {
    expect(sureOf(match(header, `${field}:number`))).toBe(field);
  });
});

describe('periods', () => {
  it.each([
    ...[
      'Monthly Rent',
      'Rent per week',
      'Rent/month',
      'Rent (quarterly)',
      'Semi-Annual Rent',
      'Monthly Rent (EUR)',
      'Monatsmiete',
      'Monatliche Miete',
      'Wochenmiete',
      'Loyer mensuel',
      'Loyer / an',
      'Alquiler mensual',
      'Aluguel por mês',
      'Affitto mensile',
      'Maandhuur',
      'Weekhuur',
      'Rent p.a.',
      'Monthly Rent Amount',
    ].map((header) => [header, 'rent']),
    ['Annual Salary', 'salary'],
    ['Daily Rate', 'rate'],
    ['Weekly Hours', 'hours'],
    ['Annual Mileage', 'mileage'],
    ['Jahresmiete', 'annual_rent'],
  ])('is sure that %s is %s', (header, field) => {
    expect(sureOf(match(header, `${field}:number`))).toBe(field);
  });

  it.each([
    ['Monthly Rent, Annual Rent', 'rent:number', '- -'],
    ['Monthly Rent, Anual Rnet', 'rent:number', '- -'],
    ['Monthly Rent, Annual Net Rent', 'rent:number', '- -'],
    ['Monthly Rent, Miete', 'rent:number', '- rent'],
    ['Monthly Rent, Rent Deposit', 'rent:number', 'rent -'],
    ['Monthly Rent', 'annual_rent:number', '-'],
    ['Monthly Rent', 'rent_per_week:number', '-'],
    ['Monthly Rent', 'rent:number rent_per_month:number', 'rent_per_month'],
    ['Rent', 'monthly_rent:number', '-'],
    ['Rent Month', 'rent:number', '-'],
    ['Huurjaar', 'rent:number', '-'],
    ['Monthly Report', 'report', '-'],
    ['Month/Year', 'month:integer', '-'],
  ])('matches %s to %s as %s', (headers, fields, expected) => {
    expect(sureOf(match(headers, fields))).toBe(expected);
  });

  it("heeds the period in a field's label", () => {
    const fields = [{ ...fieldsOf('rent:number')[0], label: 'Annual rent' }];
    expect(sureOf(match('Monthly Rent', fields))).toBe('-');
    expect(sureOf(match('Yearly Rent', fields))).toBe('rent');
  });
});
