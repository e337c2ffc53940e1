import { Group, Select, Stack, Text } from '@mantine/core';
import { IconCheck } from '@tabler/icons-react';
import { useMemo, type ReactNode } from 'react';
import type { FieldInfo } from '#protocol';
import { describeType } from '#values';
import { clearButton } from '../../../components/clear-button.js';
import { OfferButton } from '../../../components/offer-button.js';
import type { ColumnProps } from './props.js';

interface FieldControlsProps extends ColumnProps {
  fields: FieldInfo[];
  /** The fields that nothing fills yet. */
  free: ReadonlySet<string>;
}

/** Which field a column fills, and why. */
export function FieldControls({
  title,
  column,
  onChange,
  fields,
  free,
}: FieldControlsProps): ReactNode {
  const data = useMemo(() => fields.map(({ name, label }) => ({ value: name, label })), [fields]);
  const field = fields.find(({ name }) => name === column.field);
  const offers = column.offers?.filter((offer) => free.has(offer.field)) ?? [];
  const choose = (name: string | undefined): void =>
    onChange({ field: name, confirmed: true, reason: 'Your choice', mapped: undefined });

  return (
    <>
      <Select
        aria-label={`Field for ${title}`}
        placeholder="Left out"
        searchable
        clearable
        clearButtonProps={clearButton(`Leave out ${title}`)}
        comboboxProps={{ keepMounted: false }}
        nothingFoundMessage="No field has that name"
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

export function describeField({ type, required, unique, relation }: FieldInfo): string {
  return [
    relation ? `The ${relation.by} of a row in ${relation.table}` : describeType(type),
    ...(required ? ['required'] : []),
    ...(unique ? ['unique'] : []),
  ].join(' · ');
}
