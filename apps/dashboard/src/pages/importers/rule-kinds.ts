import { list } from '#messages';
import type { FieldRule, ValueType } from '#protocol';
import { t } from '../../i18n/text.js';

interface RuleKind {
  label: string;
  /** What a new rule of this kind starts as. */
  blank: FieldRule;
  suits: (type: ValueType) => boolean;
}

const isText = ({ kind }: ValueType): boolean => kind === 'text';
const isNumber = ({ kind }: ValueType): boolean => ['integer', 'decimal', 'float'].includes(kind);
const isMoment = ({ kind }: ValueType): boolean => ['date', 'datetime', 'time'].includes(kind);

export const RULE_KINDS: Record<FieldRule['kind'], RuleKind> = {
  email: { label: t('ruleKinds.emailAddress'), blank: { kind: 'email' }, suits: isText },
  url: { label: t('ruleKinds.webAddress'), blank: { kind: 'url' }, suits: isText },
  phone: { label: t('ruleKinds.phoneNumber'), blank: { kind: 'phone' }, suits: isText },
  pattern: {
    label: t('ruleKinds.pattern'),
    blank: { kind: 'pattern', pattern: '' },
    suits: isText,
  },
  range: {
    label: t('ruleKinds.range'),
    blank: { kind: 'range' },
    suits: (type) => isNumber(type) || isMoment(type),
  },
  length: { label: t('ruleKinds.length'), blank: { kind: 'length' }, suits: isText },
  list: {
    label: t('ruleKinds.listOfValues'),
    blank: { kind: 'list', options: [] },
    suits: (type) => isText(type) || isNumber(type) || (type.kind === 'choice' && !type.multiple),
  },
};

/** No value is more than one of these. */
const FORMATS: FieldRule['kind'][] = ['email', 'url', 'phone'];

export function addableRules(type: ValueType, rules: readonly FieldRule[]): RuleKind[] {
  const taken = rules.flatMap(({ kind }) => (FORMATS.includes(kind) ? FORMATS : kind));
  return Object.values(RULE_KINDS).filter(
    ({ blank, suits }) => suits(type) && !taken.includes(blank.kind),
  );
}

export function describeRule(rule: FieldRule): string {
  switch (rule.kind) {
    case 'pattern':
      return t('ruleKinds.matches', { pattern: rule.pattern });
    case 'range':
      return t('ruleKinds.rangeRule', boundsOf(rule));
    case 'length':
      return t('ruleKinds.lengthRule', boundsOf(rule));
    case 'list':
      return t('ruleKinds.list', { options: list(rule.options) });
    default:
      return RULE_KINDS[rule.kind].label;
  }
}

function boundsOf({
  min,
  max,
}: {
  min?: string | number;
  max?: string | number;
}): Record<'bounds' | 'min' | 'max', string | number> {
  if (min === undefined) return { bounds: 'max', min: '', max: max ?? '…' };
  return { bounds: max === undefined ? 'min' : 'both', min, max: max ?? '' };
}
