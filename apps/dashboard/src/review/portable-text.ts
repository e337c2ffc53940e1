// `1.125` and `03/04/2024` mean different things in different columns, and in different countries.
import { createRespeller, shownText } from '#client';
import type { Cell, Conventions, DateOrder, ValueType } from '#protocol';
import { createCast, isDateType, isNumberType } from '#values';
import type { GridColumn } from './grid-columns.js';

/** Gives a column's cells as text that keeps its value wherever it is put. */
export function createPortableText(column: GridColumn | undefined): (cell: Cell) => string {
  const respell = createRespeller(column?.field?.type, conventionsOf(column));
  return (cell) => {
    const text = shownText(cell, column?.plan);
    return respell(text) ?? text;
  };
}

/** Finds text that the column would read as another value than this computer's programs mean. */
export function createMisreadTest(column: GridColumn | undefined): (text: string) => boolean {
  const type = unlimited(column?.field?.type);
  if (!type) return () => false;
  const conventions = conventionsOf(column);
  const inColumn = createCast(type, conventions);
  const onComputer = createCast(type, { ...conventions, ...localConventions() });
  return (text) => {
    const [read, meant] = [inColumn(text), onComputer(text)];
    return typeof read === 'string' && typeof meant === 'string' && read !== meant;
  };
}

function conventionsOf(column: GridColumn | undefined): Conventions {
  const conventions = column?.plan?.conventions;
  return { ...conventions, decimal: conventions?.decimal ?? '.' };
}

/** One reading may be past a column's limits, and still be the one that was meant. */
function unlimited(type: ValueType | undefined): ValueType | undefined {
  if (isNumberType(type)) return { kind: 'decimal' };
  return isDateType(type) ? type : undefined;
}

function localConventions(): Conventions {
  const hasComma = new Intl.NumberFormat().format(1.5).includes(',');
  return { decimal: hasComma ? ',' : '.', dateOrder: localDateOrder() };
}

function localDateOrder(): DateOrder {
  const parts = new Intl.DateTimeFormat().formatToParts(0);
  const first = parts.find(({ type }) => ['day', 'month', 'year'].includes(type));
  if (first?.type === 'year') return 'ymd';
  return first?.type === 'month' ? 'mdy' : 'dmy';
}
