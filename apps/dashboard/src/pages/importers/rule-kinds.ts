import type { FieldRule, ValueType } from '#protocol';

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
  email: { label: 'Email address', blank: { kind: 'email' }, suits: isText },
  url: { label: 'Web address', blank: { kind: 'url' }, suits: isText },
  phone: { label: 'Phone number', blank: { kind: 'phone' }, suits: isText },
  pattern: { label: 'Pattern', blank: { kind: 'pattern', pattern: '' }, suits: isText },
  range: {
    label: 'Range',
    blank: { kind: 'range' },
    suits: (type) => isNumber(type) || isMoment(type),
  },
  length: { label: 'Length', blank: { kind: 'length' }, suits: isText },
  list: {
    label: 'List of values',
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
      return `Matches ${rule.pattern}`;
    case 'range':
      return describeBounds(rule.min, rule.max);
    case 'length':
      return `${describeBounds(rule.min, rule.max)} characters`;
    case 'list':
      return `One of ${rule.options.join(', ')}`;
    default:
      return RULE_KINDS[rule.kind].label;
  }
}

function describeBounds(min?: string | number, max?: string | number): string {
  if (min === undefined) return `At most ${max ?? '…'}`;
  return max === undefined ? `At least ${min}` : `${min} to ${max}`;
}
