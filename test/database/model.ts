// What an import must do, written as plainly as possible: one row at a time, on an array.
import fc from 'fast-check';
import { noCounts, type BlankRule, type Mode } from '#protocol';

export type Row = Record<'a' | 'b' | 'u' | 'n' | 'boss', string | null>;
export type Column = keyof Row;

export interface Shape {
  isComposite: boolean;
  hasSecondKey: boolean;
  hasId: boolean;
  /** Whether `boss` refers to another row's `a`. */
  hasBoss: boolean;
  isNRequired: boolean;
  /** Whether there is a second tenant, and whether the unique indexes keep the two apart. */
  tenancy: 'none' | 'sharedKeys' | 'ownKeys';
}

export const shapes = fc
  .record({
    isComposite: fc.boolean(),
    hasSecondKey: fc.boolean(),
    hasId: fc.boolean(),
    hasBoss: fc.boolean(),
    isNRequired: fc.boolean(),
    tenancy: fc.constantFrom('none', 'none', 'sharedKeys', 'sharedKeys', 'ownKeys'),
  })
  .map((shape): Shape => ({ ...shape, hasBoss: shape.hasBoss && !shape.isComposite }));

/** Undo needs an id, or a key that the file always gives in full. */
const bHasDefault = ({ hasId, isComposite }: Shape) => hasId || !isComposite;

export function tableFor(shape: Shape, noCase: string): string {
  const { isComposite, hasSecondKey, hasId, hasBoss, isNRequired, tenancy } = shape;
  const shop = tenancy === 'ownKeys' ? 'shop,' : '';
  return `CREATE TABLE t (${hasId ? 'id SERIAL_KEY,' : ''}
    ${tenancy === 'none' ? '' : `shop VARCHAR(5) ${noCase} NOT NULL,`}
    a VARCHAR(5) ${noCase} NOT NULL, b INT NOT NULL ${bHasDefault(shape) ? 'DEFAULT 0' : ''}, u INT,
    n DECIMAL(4, 1) ${isNRequired ? 'NOT NULL' : ''} CHECK (n <> 3), boss VARCHAR(5) ${noCase},
    ${hasSecondKey ? `UNIQUE (${shop} u),` : ''} UNIQUE (${shop} ${isComposite ? 'a, b' : 'a'})
    ${hasBoss ? `, FOREIGN KEY (${shop} boss) REFERENCES t (${shop} a)` : ''})`;
}

const orBlank = (values: string[]) =>
  fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...values) }, fc.constant(null));
const names = [...'pqrstuvwPQR'];

const rows = fc.record<Row>({
  a: orBlank(names),
  b: orBlank(['0', '1']),
  u: orBlank([...'123456789']),
  n: orBlank(['1', '2', '2.5', '4', '5', '6', '3', 'x']),
  boss: fc.oneof(fc.constant(null), orBlank(names)),
});

export const rowLists = fc.array(rows, { maxLength: 24, size: 'max' });

export const fewRows = fc.array(rows, { minLength: 2, maxLength: 6 });

/** `foreign` are another tenant's rows. They can be in the way, and are otherwise not there. */
export function applyOneByOne(
  shape: Shape,
  before: Row[],
  file: Row[],
  columns: Column[],
  mode: Mode,
  blank: BlankRule,
  atomic: boolean,
  foreign: Row[] = [],
) {
  const same = (x: string | null, y: string | null) =>
    x !== null && x.toLowerCase() === y?.toLowerCase();
  const key: Column[] = shape.isComposite ? ['a', 'b'] : ['a'];
  const rows = mode === 'replace' ? [] : [...before];

  function isAcceptable(row: Row, others: Row[]): boolean {
    const clashes = [...others, ...(shape.tenancy === 'sharedKeys' ? foreign : [])].some(
      (other) =>
        key.every((name) => same(row[name], other[name])) ||
        (shape.hasSecondKey && same(row.u, other.u)),
    );
    const lacksBoss =
      shape.hasBoss && row.boss !== null && ![...others, row].some(({ a }) => same(row.boss, a));
    const lacksValue = row.a === null || row.b === null || (shape.isNRequired && row.n === null);
    return !clashes && !lacksBoss && !lacksValue && row.n !== '3';
  }

  function apply(cells: Row) {
    const given = Object.fromEntries(columns.map((name) => [name, cells[name]])) as Partial<Row>;
    if (given.n === 'x') return 'failed';
    const index =
      mode === 'create' || mode === 'replace'
        ? -1
        : rows.findIndex((row) => key.every((name) => same(cells[name], row[name])));
    if (index === -1) {
      const row = {
        a: null,
        u: null,
        n: null,
        boss: null,
        ...given,
        b: given.b ?? (bHasDefault(shape) ? '0' : null),
      };
      if (mode === 'update' || !isAcceptable(row, rows)) return 'failed';
      rows.push(row);
      return 'created';
    }
    if (mode === 'skip') return 'skipped';

    const changes = columns.filter(
      (name) =>
        !key.includes(name) &&
        (cells[name] !== null || blank === 'clear') &&
        cells[name] !== rows[index][name],
    );
    const row = {
      ...rows[index],
      ...Object.fromEntries(changes.map((name) => [name, cells[name]])),
    };
    if (changes.length === 0) return 'unchanged';
    if (!isAcceptable(row, rows.toSpliced(index, 1))) return 'failed';
    rows[index] = row;
    return 'updated';
  }

  const outcomes = file.map(apply);
  const counts = { ...noCounts(), read: file.length };
  for (const outcome of outcomes) counts[outcome]++;
  const failedRows = outcomes.flatMap((outcome, index) => (outcome === 'failed' ? index + 2 : []));
  if ((!atomic && mode !== 'replace') || counts.failed === 0) return { rows, counts, failedRows };
  return {
    rows: before,
    failedRows,
    counts: {
      ...noCounts(),
      read: file.length,
      failed: counts.failed,
      skipped: file.length - counts.failed,
    },
  };
}
