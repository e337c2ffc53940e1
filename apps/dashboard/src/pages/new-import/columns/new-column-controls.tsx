import { Checkbox, Group, NativeSelect, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { ValueType } from '#protocol';
import { describeType } from '#values';
import type { ColumnProps } from './props.js';

const PROPOSED = 'proposed';

const TYPES = new Map<string, ValueType>([
  ['Text, up to 255', { kind: 'text', maxCharacters: 255 }],
  ['Long text', { kind: 'text' }],
  ['Whole number', { kind: 'integer' }],
  ['Number, 2 decimals', { kind: 'decimal', precision: 15, scale: 2 }],
  ['Number, 4 decimals', { kind: 'decimal', precision: 15, scale: 4 }],
  ['Floating-point number', { kind: 'float', bits: 64 }],
  ['Date', { kind: 'date' }],
  ['Date and time', { kind: 'datetime', fractionDigits: 3 }],
  ['Time', { kind: 'time', fractionDigits: 3 }],
  ['Yes or no', { kind: 'boolean' }],
  ['JSON', { kind: 'json' }],
  ['UUID', { kind: 'uuid' }],
]);

export function NewColumnControls({
  title,
  column,
  onChange,
  type,
}: ColumnProps & { type?: ValueType }): ReactNode {
  const isLeftOut = column.field === undefined;
  const chosen = [...TYPES].find(([, each]) => each === column.type)?.[0];
  const proposal = {
    value: PROPOSED,
    label: type && !chosen ? describeType(type).replace(' characters', '') : 'As proposed',
  };
  return (
    <>
      <TextInput
        aria-label={`Name for ${title}`}
        placeholder="Left out"
        value={column.field ?? ''}
        onChange={(event) => onChange({ field: event.currentTarget.value || undefined })}
      />
      <Group gap="xs" wrap="nowrap">
        <NativeSelect
          flex={1}
          aria-label={`Type of ${title}`}
          disabled={isLeftOut}
          data={[proposal, { group: 'Other types', items: [...TYPES.keys()] }]}
          value={chosen ?? PROPOSED}
          onChange={(event) => onChange({ type: TYPES.get(event.currentTarget.value) })}
        />
        <Checkbox
          label="Key"
          aria-label={`Key: ${title}`}
          disabled={isLeftOut}
          checked={column.isKey ?? false}
          onChange={(event) => onChange({ isKey: event.currentTarget.checked })}
        />
      </Group>
    </>
  );
}
