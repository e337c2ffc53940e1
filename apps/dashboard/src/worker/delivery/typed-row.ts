import { render } from '#messages';
import type { FieldInfo, SheetPlan, SourceRow, ValueType } from '#protocol';
import { createFieldReader, describeRejection, isRejection, mappingOf } from '#values';
import type { Row } from '#widget';
import { t } from '../../i18n/text.js';

type Reader = [field: string, read: (row: SourceRow) => Row[string]];

/** Reads rows that the server has passed, with the same casts as it used. */
export function createRowTyper(
  plan: SheetPlan,
  fields: readonly FieldInfo[],
): (row: SourceRow) => Row {
  const sources = new Map(mappingOf(plan).map(({ field, source }) => [field, source]));
  const readers = fields.flatMap(({ name, label, type }): Reader[] => {
    const source = sources.get(name);
    if (!source) return [];
    const readField = createFieldReader(type, source);
    const convert = converterFor(type);
    function read({ number, cells }: SourceRow): Row[string] {
      const value = readField(cells);
      if (isRejection(value))
        throw new Error(
          t('typedRow.problem', { number, problem: render(describeRejection(value, label)) }),
        );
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
