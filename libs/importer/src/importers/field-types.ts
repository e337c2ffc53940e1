import type { ValueType } from '#protocol';
import type { FieldType } from '../common/define-importer.js';
import type { PropertyType } from './dto/dto-row.js';

const DECLARED_TYPES = new Map<unknown, PropertyType>([
  [String, 'string'],
  [Number, 'number'],
  [BigInt, 'bigint'],
  [Boolean, 'boolean'],
  [Date, 'date'],
]);

const TYPES_IMPLIED_BY_RULES: [PropertyType, string[]][] = [
  ['number', ['min', 'max', 'isInt', 'isNumber', 'isPositive', 'isNegative', 'isDivisibleBy']],
  ['date', ['isDate', 'minDate', 'maxDate']],
  ['boolean', ['isBoolean']],
  ['string', ['isString', 'isLength', 'minLength', 'maxLength', 'matches', 'isDecimal']],
];

const FIELD_TYPE_OF: Record<PropertyType, FieldType> = {
  string: 'text',
  number: 'decimal',
  bigint: 'integer',
  boolean: 'boolean',
  date: 'datetime',
  json: 'json',
  list: 'text',
};

/** As fine as a `Date`. */
const FRACTION_DIGITS = 3;

/**
 * The type that a DTO declares for a property. TypeScript records none for `number | null`, and
 * esbuild none at all; then the property's rules may tell.
 */
export function declaredPropertyType(
  prototype: object,
  name: string,
  ruleNames: readonly string[],
): PropertyType | undefined {
  const declared = DECLARED_TYPES.get(Reflect.getMetadata('design:type', prototype, name));
  const implied = TYPES_IMPLIED_BY_RULES.find(([, rules]) =>
    rules.some((rule) => ruleNames.includes(rule)),
  );
  return declared ?? implied?.[0];
}

export function declaresList(
  prototype: object,
  name: string,
  ruleNames: readonly string[],
): boolean {
  const isAboutArray = (rule: string): boolean => rule === 'isArray' || rule.startsWith('array');
  return (
    Reflect.getMetadata('design:type', prototype, name) === Array || ruleNames.some(isAboutArray)
  );
}

/** What TypeORM would give for a column of this type. */
export function naturalPropertyType(type: ValueType): PropertyType {
  if (type.kind === 'boolean' || type.kind === 'json') return type.kind;
  if (type.kind === 'float') return 'number';
  if (type.kind === 'integer' && Number.isSafeInteger(Number(type.max ?? 0))) return 'number';
  return 'string';
}

export function valueTypeOfProperty(type: PropertyType): ValueType {
  return valueTypeOfField(FIELD_TYPE_OF[type]);
}

export function valueTypeOfField(type: FieldType): ValueType {
  if (typeof type === 'object') return { kind: 'choice', options: [...type.oneOf] };
  if (type === 'float') return { kind: type, bits: 64 };
  if (type === 'datetime' || type === 'time')
    return { kind: type, fractionDigits: FRACTION_DIGITS };
  return { kind: type };
}
