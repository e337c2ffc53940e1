import { msg, render, t, type Message } from '#messages';
import { alternativesOf, type FieldInfo } from '#protocol';
import { limitsOfRules } from '#rules';
import { describeContent, describeRejection } from '#values';

/** What a person needs to know to fill a field's column. The rules of its alternatives bind it too. */
export function hintFor(field: FieldInfo, fields: readonly FieldInfo[]): string {
  const sentences = [
    field.required ? t('hint.required') : t('hint.optional'),
    ...(field.unique ? [t('hint.unique')] : []),
    t('hint.content', { content: describeContent(field) }),
    ...describeRules(field, msg('hint.subject')),
    ...alternativesOf(field, fields).flatMap((other) => describeRules(other, other.label)),
  ];
  return sentences.join(' ');
}

function describeRules({ type, rules = [] }: FieldInfo, subject: string | Message): string[] {
  return limitsOfRules(rules, type).map((limit) => render(describeRejection(limit, subject)));
}
