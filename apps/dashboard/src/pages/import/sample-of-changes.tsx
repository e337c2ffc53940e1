import { Badge, Group, Table, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatCount } from '#client';
import type { ImportState, RowChange } from '#protocol';
import { Pending } from '../../components/pending.js';
import { Section } from '../../components/section.js';
import { useRequest } from '../../hooks/use-request.js';
import { t } from '../../i18n/text.js';

/** What a dry run found that the first rows would do, old value beside new. */
export function SampleOfChanges({
  state,
  index,
}: {
  state: ImportState;
  index: number;
}): ReactNode {
  const { name = '', status } = state.sheets[index] ?? {};
  const answer = useRequest('changes', { id: state.id, sheet: index }, { version: status });
  const changes = answer.result;
  const title =
    state.sheets.length > 1
      ? t('sampleOfChanges.titleOfSheet', { name })
      : t('sampleOfChanges.title');
  if (changes?.length === 0) return null;
  if (!changes) {
    return (
      <Section title={title}>
        <Pending what="changes" answer={answer} />
      </Section>
    );
  }

  return (
    <Section title={title}>
      <Table.ScrollContainer minWidth={620} maxHeight={420} type="native" tabIndex={0}>
        <Table stickyHeader>
          <Table.Thead>
            <Table.Tr>
              <Table.Th w={80}>{t('sampleOfChanges.row')}</Table.Th>
              <Table.Th w={110}>{t('sampleOfChanges.wouldBe')}</Table.Th>
              {changes.some(({ key }) => key) && <Table.Th>{t('sampleOfChanges.key')}</Table.Th>}
              <Table.Th>{t('sampleOfChanges.values')}</Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {changes.map(({ number, outcome, key, values }) => (
              <Table.Tr key={number}>
                <Table.Td className="figures">{formatCount(number)}</Table.Td>
                <Table.Td>
                  <Badge color={outcome === 'created' ? 'teal' : 'brand'}>
                    {t('sampleOfChanges.outcome', { outcome })}
                  </Badge>
                </Table.Td>
                {changes.some((each) => each.key) && <Table.Td>{key}</Table.Td>}
                <Table.Td>
                  <Group gap="2px 20px">
                    {values.map((value, place) => (
                      <Value key={place} {...value} />
                    ))}
                  </Group>
                </Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </Table.ScrollContainer>
    </Section>
  );
}

function Value({ label, before, after }: RowChange['values'][number]): ReactNode {
  return (
    <Text size="sm" style={{ overflowWrap: 'anywhere' }}>
      <Text span inherit c="dimmed">
        {label}
      </Text>{' '}
      {before !== undefined && (
        <>
          <del>{before ?? t('common.blank')}</del> →{' '}
        </>
      )}
      <Text span inherit fw={before === undefined ? undefined : 600}>
        {after ?? t('common.blank')}
      </Text>
    </Text>
  );
}
