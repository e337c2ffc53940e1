import type { ValueType } from '#protocol';

const NAMES: Record<ValueType['kind'], string> = {
  text: 'Text',
  integer: 'Whole number',
  decimal: 'Number',
  float: 'Number',
  date: 'Date',
  datetime: 'Date and time',
  time: 'Time',
  boolean: 'Yes or no',
  choice: 'Choice',
  json: 'JSON',
  uuid: 'UUID',
};

/** A type in words for someone who doesn't know SQL. */
export function describeType(type: ValueType): string {
  const name = NAMES[type.kind];
  if (type.kind === 'text' && type.maxCharacters !== undefined) {
    return `${name}, up to ${type.maxCharacters} characters`;
  }
  if (type.kind === 'decimal' && type.scale !== undefined)
    return `${name}, ${type.scale} ${type.scale === 1 ? 'decimal' : 'decimals'}`;
  if (type.kind === 'choice')
    return `${type.multiple ? 'Any' : 'One'} of ${type.options.join(', ')}`;
  return name;
}
