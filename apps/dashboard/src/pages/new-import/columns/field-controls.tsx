import { Anchor, Group, Select, Stack, Text } from '@mantine/core';
import { IconCheck } from '@tabler/icons-react';
import { useMemo, type ReactNode } from 'react';
import type { FieldInfo } from '#protocol';
import { describeContent } from '#values';
import { clearButton } from '../../../components/clear-button.js';
import { OfferButton } from '../../../components/offer-button.js';
import { t } from '../../../i18n/text.js';
import type { ColumnProps } from './props.js';

interface FieldControlsProps extends ColumnProps {
  fields: FieldInfo[];
  /** The fields that nothing fills yet. */
  free: ReadonlySet<string>;
  isCreateOnly: boolean;
}

/** Which field a column fills, and why. */
export function FieldControls({
  title,
  column,
  onChange,
  fields,
  free,
  isCreateOnly,
}: FieldControlsProps): ReactNode {
  const data = useMemo(() => fields.map(({ name, label }) => ({ value: name, label })), [fields]);
  const field = fields.find(({ name }) => name === column.field);
  const offers = column.offers?.filter((offer) => free.has(offer.field)) ?? [];
  const choose = (name: string | undefined): void =>
    onChange({
      field: name,
      confirmed: true,
      isChosen: true,
      reason: t('fieldControls.yourChoice'),
      mapped: undefined,
    });

  return (
    <>
      <Select
        aria-label={t('fieldControls.fieldFor', { title })}
        placeholder={t('fieldControls.leftOut')}
        searchable
        clearable
        allowDeselect={false}
        clearButtonProps={clearButton(t('fieldControls.leaveOut', { title }))}
        comboboxProps={{ keepMounted: false }}
        nothingFoundMessage={t('fieldControls.noMatch')}
        leftSection={field && <IconCheck size={16} color="var(--mantine-color-teal-text)" />}
        data={data}
        value={column.field ?? null}
        onChange={(value) => choose(value ?? undefined)}
      />
      {field ? (
        <div>
          <Text size="xs" fw={500}>
            {column.reason}
          </Text>
          <Text size="xs" c="dimmed" lineClamp={2}>
            {describeField(field)}
          </Text>
          {isCreateOnly && (
            <Text size="xs">
              {t('fieldControls.createOnly', { field: field.label })}{' '}
              <Anchor
                component="button"
                type="button"
                size="xs"
                onClick={() => onChange({ isChosen: true })}
              >
                {t('fieldControls.changeStored')}
              </Anchor>
            </Text>
          )}
        </div>
      ) : (
        <Stack gap={4}>
          {offers.map((offer) => (
            <Group key={offer.field} gap="2px 8px">
              <OfferButton
                name={fields.find(({ name }) => name === offer.field)?.label ?? offer.field}
                onTake={() => choose(offer.field)}
              />
              <Text size="xs" c="dimmed">
                {offer.reason}
              </Text>
            </Group>
          ))}
        </Stack>
      )}
    </>
  );
}

export function describeField(field: FieldInfo): string {
  return [
    describeContent(field),
    ...(field.required ? [t('fieldControls.required')] : []),
    ...(field.unique ? [t('fieldControls.unique')] : []),
  ].join(' · ');
}
