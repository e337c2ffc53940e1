import { Checkbox, Group, NativeSelect, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { ValueType } from '#protocol';
import { describeType } from '#values';
import { t } from '../../../i18n/text.js';
import type { ColumnProps } from './props.js';

const PROPOSED = 'proposed';

const TYPES = new Map<string, ValueType>([
  [t('newColumnControls.shortText'), { kind: 'text', maxCharacters: 255 }],
  [t('newColumnControls.longText'), { kind: 'text' }],
  [t('newColumnControls.wholeNumber'), { kind: 'integer' }],
  [t('newColumnControls.twoDecimals'), { kind: 'decimal', precision: 15, scale: 2 }],
  [t('newColumnControls.fourDecimals'), { kind: 'decimal', precision: 15, scale: 4 }],
  [t('newColumnControls.float'), { kind: 'float', bits: 64 }],
  [t('newColumnControls.date'), { kind: 'date' }],
  [t('newColumnControls.dateAndTime'), { kind: 'datetime', fractionDigits: 3 }],
  [t('newColumnControls.time'), { kind: 'time', fractionDigits: 3 }],
  [t('newColumnControls.yesOrNo'), { kind: 'boolean' }],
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
  // By value, since a type that has been through the worker is a copy.
  const chosen = [...TYPES].find(
    ([, each]) => JSON.stringify(each) === JSON.stringify(column.type),
  )?.[0];
  const proposal = {
    value: PROPOSED,
    label: type && !chosen ? describeBriefly(type) : t('newColumnControls.asProposed'),
  };
  return (
    <>
      <TextInput
        aria-label={t('newColumnControls.nameFor', { title })}
        placeholder={t('newColumnControls.leftOut')}
        value={column.field ?? ''}
        onChange={(event) =>
          onChange({ field: event.currentTarget.value || undefined, confirmed: true })
        }
      />
      <Group gap="xs" wrap="nowrap">
        <NativeSelect
          flex={1}
          aria-label={t('newColumnControls.typeOf', { title })}
          disabled={isLeftOut}
          data={[proposal, { group: t('newColumnControls.otherTypes'), items: [...TYPES.keys()] }]}
          value={chosen ?? PROPOSED}
          onChange={(event) => onChange({ type: TYPES.get(event.currentTarget.value) })}
        />
        <Checkbox
          label={t('newColumnControls.key')}
          aria-label={t('newColumnControls.keyLabel', { title })}
          disabled={isLeftOut}
          checked={column.isKey ?? false}
          onChange={(event) => onChange({ isKey: event.currentTarget.checked })}
        />
      </Group>
    </>
  );
}

/** A select has little room. */
function describeBriefly(type: ValueType): string {
  if (type.kind !== 'text' || type.maxCharacters === undefined) return describeType(type);
  return t('newColumnControls.text', { length: type.maxCharacters });
}
