import { matchValue, matchValues } from '#matching';
import type { FieldInfo } from '#protocol';
import { optionsOf } from '../model/value-mapping.js';

/** What to offer in place of text that is none of its field's options. */
export function offerFor(text: string, field: FieldInfo | undefined): string | undefined {
  const options = field && optionsOf(field);
  if (!options) return undefined;
  const takesSeveral = field.type.kind === 'choice' && field.type.multiple;
  return takesSeveral ? matchValues(text, options) : matchValue(text, options);
}
