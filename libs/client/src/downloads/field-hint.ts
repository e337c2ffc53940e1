import type { FieldInfo } from '#protocol';
import { limitsOfRules } from '#rules';
import { describeType } from '#values';

/** What a person needs to know to fill a field's column. */
export function hintFor({ type, required, unique, relation, rules = [] }: FieldInfo): string {
  const content = relation
    ? `The ${relation.by} of a row in ${relation.table}`
    : describeType(type);
  const sentences = [
    required ? 'Required' : 'Optional',
    ...(unique ? ['No two rows may have the same'] : []),
    content,
    ...limitsOfRules(rules, type).map(({ complaint }) => `It ${complaint}`),
  ];
  return `${sentences.join('. ')}.`;
}
