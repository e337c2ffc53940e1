import { list, t } from '#messages';
import type { FieldInfo, ValueType } from '#protocol';

const NAMES: Record<ValueType['kind'], string> = {
  text: t('type.text'),
  integer: t('type.integer'),
  decimal: t('type.number'),
  float: t('type.number'),
  date: t('type.date'),
  datetime: t('type.datetime'),
  time: t('type.time'),
  boolean: t('type.boolean'),
  choice: t('type.choice'),
  json: t('type.json'),
  uuid: t('type.uuid'),
};

/** A type in words for someone who doesn't know SQL. */
export function describeType(type: ValueType): string {
  if (type.kind === 'text' && type.maxCharacters !== undefined)
    return t('type.limitedText', { length: type.maxCharacters });
  if (type.kind === 'decimal' && type.scale !== undefined)
    return t('type.decimal', { scale: type.scale });
  if (type.kind !== 'choice') return NAMES[type.kind];
  const options = list(type.options);
  return type.multiple ? t('type.anyOf', { options }) : t('type.oneOf', { options });
}

/** What a field's cells hold. */
export function describeContent({ type, relation }: FieldInfo): string {
  return relation ? t('type.relation', relation) : describeType(type);
}
