import { Group, NumberInput, Textarea, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { FieldRule, ValueType } from '#protocol';
import { t } from '../../i18n/text.js';
import { LONGEST_TEXT } from './settings-draft.js';

interface RuleInputsProps {
  rule: FieldRule;
  type: ValueType;
  onChange: (rule: FieldRule) => void;
}

const BOUNDS = [
  { bound: 'min', label: t('ruleInputs.minimum') },
  { bound: 'max', label: t('ruleInputs.maximum') },
] as const;

const SPELLINGS: Partial<Record<ValueType['kind'], string>> = {
  date: t('ruleInputs.date'),
  datetime: t('ruleInputs.datetime'),
  time: t('ruleInputs.time'),
};

export function RuleInputs({ rule, type, onChange }: RuleInputsProps): ReactNode {
  switch (rule.kind) {
    case 'pattern':
      return (
        <TextInput
          label={t('ruleInputs.regularExpression')}
          description={t('ruleInputs.patternHelp', { pattern: '[A-Z]{2}-\\d+' })}
          maxLength={LONGEST_TEXT}
          spellCheck={false}
          styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)' } }}
          value={rule.pattern}
          onChange={(event) => onChange({ ...rule, pattern: event.currentTarget.value })}
        />
      );
    case 'range':
      return (
        <Group grow align="flex-start">
          {BOUNDS.map(({ bound, label }) => (
            <TextInput
              key={bound}
              label={label}
              description={
                type.kind === 'datetime' && bound === 'max' ? t('ruleInputs.wholeDay') : undefined
              }
              inputWrapperOrder={['label', 'input', 'description']}
              placeholder={SPELLINGS[type.kind] ?? t('ruleInputs.none')}
              maxLength={LONGEST_TEXT}
              value={rule[bound] ?? ''}
              onChange={(event) => onChange({ ...rule, [bound]: event.currentTarget.value })}
            />
          ))}
        </Group>
      );
    case 'length':
      return (
        <Group grow>
          {BOUNDS.map(({ bound, label }) => (
            <NumberInput
              key={bound}
              label={label}
              placeholder={t('ruleInputs.none')}
              allowDecimal={false}
              allowNegative={false}
              hideControls
              value={rule[bound] ?? ''}
              onChange={(value) =>
                onChange({ ...rule, [bound]: value === '' ? undefined : Number(value) })
              }
            />
          ))}
        </Group>
      );
    case 'list':
      return (
        <Textarea
          label={t('ruleInputs.allowedValues')}
          rows={4}
          resize="vertical"
          value={rule.options.join('\n')}
          onChange={(event) =>
            onChange({ ...rule, options: event.currentTarget.value.split('\n') })
          }
        />
      );
    default:
      return null;
  }
}
