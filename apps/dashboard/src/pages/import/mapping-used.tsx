import { Table, Text } from '@mantine/core';
import { memo, type ReactNode } from 'react';
import { columnTitle } from '#client';
import { labelFor } from '#matching';
import { list } from '#messages';
import { updatesRows, type ColumnPlan, type SheetPlan } from '#protocol';
import { Section } from '../../components/section.js';
import { useRequest } from '../../hooks/use-request.js';
import { t } from '../../i18n/text.js';

const MOST_VALUES = 5;
const DATE_ORDERS = {
  dmy: t('mappingUsed.dayFirst'),
  mdy: t('mappingUsed.monthFirst'),
  ymd: t('mappingUsed.yearFirst'),
};

/** Where each column of a sheet went, and how it was read. */
export const MappingUsed = memo(function MappingUsed({ sheet }: { sheet: SheetPlan }): ReactNode {
  const { fields, label } = useRequest('importers', { name: sheet.importer }).result?.[0] ?? {};
  const labels = new Map(fields?.map(({ name, label }) => [name, label]));
  // The field, or the whole importer, may have gone since.
  const labelOf = (name: string): string => labels.get(name) ?? labelFor(name);

  return (
    <Section
      title={t('mappingUsed.into', { sheet: sheet.name, importer: label ?? sheet.importer })}
      note={describeSheet(sheet, labelOf)}
    >
      <Table layout="fixed" className="breakable">
        <Table.Thead>
          <Table.Tr>
            <Table.Th>{t('mappingUsed.column')}</Table.Th>
            <Table.Th>{t('mappingUsed.field')}</Table.Th>
            <Table.Th>{t('mappingUsed.reading')}</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {sheet.columns.map((column, position) => (
            <Table.Tr key={position}>
              <Table.Td>{columnTitle(column.header, position)}</Table.Td>
              <Table.Td>
                {column.field ? labelOf(column.field) : <Aside text={t('mappingUsed.leftOut')} />}
              </Table.Td>
              <Table.Td c="dimmed">{column.field && describeReading(column)}</Table.Td>
            </Table.Tr>
          ))}
          {sheet.fixed?.map(({ field, value }) => (
            <Table.Tr key={field}>
              <Table.Td>
                <Aside text={t('mappingUsed.fixedValue')} />
              </Table.Td>
              <Table.Td>{labelOf(field)}</Table.Td>
              <Table.Td c="dimmed">{value}</Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Section>
  );
});

function Aside({ text }: { text: string }): ReactNode {
  return (
    <Text span inherit c="dimmed" fs="italic">
      {text}
    </Text>
  );
}

function describeSheet(
  {
    reading: { headerRow, lastRow, keepDoubtfulRows },
    mode = 'create',
    key,
    blank,
    edits,
  }: SheetPlan,
  labelOf: (name: string) => string,
): string {
  const corrections = (edits?.cells.length ?? 0) + (edits?.replacements.length ?? 0);
  const notes = [
    headerRow === 'none'
      ? t('mappingUsed.noHeader')
      : headerRow && t('mappingUsed.headerInRow', { headerRow }),
    lastRow && t('mappingUsed.upToRow', { lastRow }),
    key && t('mappingUsed.key', { fields: list(key.map(labelOf), 'and') }),
    updatesRows(mode) &&
      (blank === 'clear' ? t('mappingUsed.blankClears') : t('mappingUsed.blankKeeps')),
    corrections && t('mappingUsed.corrections', { corrections }),
    edits?.leftOut.length && t('mappingUsed.rowsLeftOut', { count: edits.leftOut.length }),
    edits?.kept?.length && t('mappingUsed.rowsKept', { count: edits.kept.length }),
    keepDoubtfulRows && t('mappingUsed.doubtfulKept'),
  ];
  return notes.filter(Boolean).join(' · ');
}

function describeReading({ conventions = {}, values = [] }: ColumnPlan): string {
  const { dateOrder, decimal, timeZone, round, serialDates, nulls } = conventions;
  const notes = [
    dateOrder && DATE_ORDERS[dateOrder],
    decimal && (decimal === ',' ? t('mappingUsed.decimalComma') : t('mappingUsed.decimalPoint')),
    timeZone,
    round && t('mappingUsed.rounded'),
    serialDates && t('mappingUsed.serialDates'),
    nulls && t('mappingUsed.nulls', { markers: list(nulls) }),
    ...values
      .slice(0, MOST_VALUES)
      .map(([from, to]) => [from, to].map((text) => text || t('common.blank')).join(' → ')),
    values.length > MOST_VALUES && t('mappingUsed.more', { count: values.length - MOST_VALUES }),
  ];
  return notes.filter(Boolean).join(' · ') || t('mappingUsed.asWritten');
}
