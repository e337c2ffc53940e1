import { unionOf } from './column-types.js';
import { classLines, Decorators, fileText, type Value } from './source-text.js';
import type { EntityModel, FieldModel } from './table-model.js';

/** SQLite would take 64 bits in these too, but its author meant less. */
const SMALL_INTEGERS = /^(?:tiny|small|medium)?int$/;

/** Each type can be told from its rule and column alone, so decorator metadata isn't needed. */
interface Declaration {
  type: string;
  rule: string;
  argument?: Value;
}

export function dtoFile({ names }: EntityModel, fields: FieldModel[]): string {
  const rules = new Decorators('class-validator');
  const members = fields.map((field) => {
    const { type, rule, argument } = declarationOf(field);
    return [
      ...(field.isRequired ? [] : rules.call('IsOptional')),
      ...rules.call(rule, argument),
      `${field.name}${field.isRequired ? '!' : '?'}: ${type};`,
    ];
  });
  const hasDigits = fields.some((field) => declarationOf(field).rule === 'IsNumberString');
  const comment = [
    "// One row of a file. Rowgate also holds each value to its column's own limits.",
    ...(hasDigits ? ['// Decimals and 64-bit integers are strings, which lose no digits.'] : []),
  ];
  return fileText(rules.importLines(), [...comment, ...classLines(names.dto, members)]);
}

function declarationOf({ type, property }: FieldModel): Declaration {
  const text = { type: 'string', rule: 'IsString' };
  const digits = { type: 'string', rule: 'IsNumberString' };
  switch (type.kind) {
    case 'text':
      return type.maxCharacters === undefined
        ? text
        : { type: 'string', rule: 'MaxLength', argument: type.maxCharacters };
    case 'integer': {
      const isSmall =
        Number.isSafeInteger(Number(type.max)) || SMALL_INTEGERS.test(property.column.sqlType);
      return isSmall ? { type: 'number', rule: 'IsInt' } : digits;
    }
    case 'decimal':
      return digits;
    case 'float':
      return { type: 'number', rule: 'IsNumber' };
    case 'boolean':
      return { type: 'boolean', rule: 'IsBoolean' };
    case 'date':
    case 'datetime':
      return { type: 'string', rule: 'IsDateString' };
    case 'choice':
      return type.multiple
        ? text
        : { type: unionOf(type.options), rule: 'IsIn', argument: type.options };
    case 'json':
      return { type: 'unknown', rule: 'Allow' };
    case 'time':
    case 'uuid':
      return text;
  }
}
