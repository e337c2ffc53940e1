import type { FieldInfo, SheetPlan, SourceRow, ValueType } from '#protocol';
import { createCast, createReplacer, isRejection, type Cast } from '#values';
import type { Row } from '#widget';

type Reader = [field: string, read: (row: SourceRow) => Row[string]];

/** Reads rows that the server has passed, with the same casts as it used. */
export function createRowTyper(
  { columns, fixed = [] }: SheetPlan,
  fields: readonly FieldInfo[],
): (row: SourceRow) => Row {
  const readers = fields.flatMap(({ name, label, type }): Reader[] => {
    const position = columns.findIndex(({ field }) => field === name);
    const column = columns[position];
    const constant = fixed.find(({ field }) => field === name)?.value;
    if (!column && constant === undefined) return [];

    const cast = createCast(type, column ? column.conventions : { decimal: '.' });
    const replace = createReplacer(column?.values ?? []);
    const convert = converterFor(type);
    function read({ number, cells }: SourceRow): Row[string] {
      const value: ReturnType<Cast> = cast(constant ?? replace(cells[position] ?? ''));
      if (isRejection(value)) throw new Error(`In row ${number}, ${label} ${value.complaint}.`);
      return value === null ? null : convert(value);
    }
    return [[name, read]];
  });
  return (row) => Object.fromEntries(readers.map(([name, read]) => [name, read(row)]));
}

/** By the field's type and never by the value, so that a field is the same in every row and file. */
function converterFor(type: ValueType): (canonical: string) => Row[string] {
  switch (type.kind) {
    case 'boolean':
      return (text) => text === '1';
    case 'float':
      return Number;
    case 'integer':
      return [type.min, type.max].map(Number).every(Number.isSafeInteger) ? Number : String;
    case 'datetime':
      return (text) => text.replace(' ', 'T') + (type.instant ? 'Z' : '');
    default:
      return String;
  }
}
