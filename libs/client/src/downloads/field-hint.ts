import { msg, render, t } from '#messages';
import type { FieldInfo } from '#protocol';
import { limitsOfRules } from '#rules';
import { describeContent, describeRejection } from '#values';

/** What a person needs to know to fill a field's column. */
export function hintFor(field: FieldInfo): string {
  const { type, required, unique, rules = [] } = field;
  const sentences = [
    required ? t('hint.required') : t('hint.optional'),
    ...(unique ? [t('hint.unique')] : []),
    t('hint.content', { content: describeContent(field) }),
    ...limitsOfRules(rules, type).map((limit) =>
      render(describeRejection(limit, msg('hint.subject'))),
    ),
  ];
  return sentences.join(' ');
}
