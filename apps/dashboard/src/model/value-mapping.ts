import type { DistinctValues } from '#client';
import { choicesOf, type FieldInfo } from '#protocol';
import { createCellCheck } from '#rules';
import { isRejection } from '#values';
import { t } from '../i18n/text.js';

/** The values to choose from, where they are known without asking the server. */
export function optionsOf(field: FieldInfo): string[] | undefined {
  return field.type.kind === 'boolean' ? ['yes', 'no'] : choicesOf(field);
}

/** The values that are none of a field's options. */
export function unknownValues(field: FieldInfo, distinct: DistinctValues): string[] {
  const check = createCellCheck(field);
  return distinct.map(([text]) => text).filter((text) => isRejection(check(text)));
}

/** A boolean's canonical value, for people to read. */
export function yesOrNo(value: string): string {
  return value === '1' ? t('valueMapping.yes') : t('valueMapping.no');
}
