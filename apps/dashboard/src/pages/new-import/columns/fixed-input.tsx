import { Button, CloseButton, Group, Text, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { FieldInfo } from '#protocol';
import { t } from '../../../i18n/text.js';
import type { FixedDraft } from '../../../model/draft-state.js';
import { readFixed, type FixedOutcome } from '../../../model/fixed-values.js';
import { optionsOf } from '../../../model/value-mapping.js';
import { ValuePicker } from './value-picker.js';

interface FixedProps {
  field: FieldInfo;
  fixed: FixedDraft | undefined;
  onChange: (fixed: FixedDraft | undefined) => void;
}

const PLACEHOLDER = t('missingFields.placeholder');

export function FixedInput(props: FixedProps & { importer: string }): ReactNode {
  const { importer, field, fixed, onChange } = props;
  const label = t('missingFields.fixedValueFor', { label: field.label });
  const type = (value: string | undefined): void =>
    onChange(value === undefined ? undefined : { field: field.name, value });
  if (isPicked(field)) {
    const picker = { importer, field, label, placeholder: PLACEHOLDER };
    return <ValuePicker {...picker} value={fixed?.value || undefined} onChange={type} />;
  }
  const outcome = outcomeOf(props);
  return (
    <TextInput
      size="xs"
      aria-label={label}
      placeholder={field.type.kind === 'date' ? t('missingFields.dateExample') : PLACEHOLDER}
      value={fixed?.value ?? ''}
      error={outcome?.status === 'refused' && outcome.problem}
      rightSection={
        fixed && (
          <CloseButton
            size="sm"
            aria-label={t('missingFields.clear', { label })}
            onClick={() => onChange(undefined)}
          />
        )
      }
      onChange={(event) => type(event.currentTarget.value)}
    />
  );
}

/** What a typed value will be stored as, or the question of how it is meant. */
export function FixedPreview(props: FixedProps): ReactNode {
  const { field, fixed, onChange } = props;
  const outcome = outcomeOf(props);
  if (!fixed || !outcome || outcome.status === 'refused') return null;
  if (outcome.status === 'ready') {
    if (isPicked(field) || field.type.kind === 'text') return null;
    return (
      <Text size="xs" fw={500} className="breakable">
        {t('missingFields.preview', { value: outcome.stored ?? t('common.blankValue') })}
      </Text>
    );
  }
  const question = t('missingFields.question', { value: fixed.value });
  return (
    <Group role="group" aria-label={question} gap="2px 8px">
      <Text size="xs" fw={600} w="100%">
        {question}
      </Text>
      {outcome.readings.map(({ decimal, value }) => (
        <Button
          key={decimal}
          size="compact-xs"
          variant="default"
          onClick={() => onChange({ ...fixed, decimal })}
        >
          {value}
        </Button>
      ))}
    </Group>
  );
}

function isPicked(field: FieldInfo): boolean {
  return optionsOf(field) !== undefined || field.relation !== undefined;
}

function outcomeOf({ field, fixed }: FixedProps): FixedOutcome | undefined {
  return fixed && fixed.value.trim() !== '' ? readFixed(field, fixed) : undefined;
}
