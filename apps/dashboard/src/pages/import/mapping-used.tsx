import { Table, Text } from '@mantine/core';
import { memo, type ReactNode } from 'react';
import { columnTitle, formatCount, formatRows } from '#client';
import { labelFor } from '#matching';
import { updatesRows, type ColumnPlan, type SheetPlan } from '#protocol';
import { Section } from '../../components/section.js';
import { useRequest } from '../../hooks/use-request.js';

const MOST_VALUES = 5;
const DATE_ORDERS = { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' };

/** Where each column of a sheet went, and how it was read. */
export const MappingUsed = memo(function MappingUsed({ sheet }: { sheet: SheetPlan }): ReactNode {
  const fields = useRequest('importers', { name: sheet.importer }).result?.[0]?.fields;
  const labels = new Map(fields?.map(({ name, label }) => [name, label]));
  // The field, or the whole importer, may have gone since.
  const labelOf = (name: string): string => labels.get(name) ?? labelFor(name);

  return (
    <Section title={`${sheet.name} into ${sheet.importer}`} note={describeSheet(sheet, labelOf)}>
      <Table layout="fixed" className="breakable">
        <Table.Thead>
          <Table.Tr>
            <Table.Th>Column</Table.Th>
            <Table.Th>Field</Table.Th>
            <Table.Th>Reading</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {sheet.columns.map((column, position) => (
            <Table.Tr key={position}>
              <Table.Td>{columnTitle(column.header, position)}</Table.Td>
              <Table.Td>
                {column.field ? labelOf(column.field) : <Aside text="Left out" />}
              </Table.Td>
              <Table.Td c="dimmed">{column.field && describeReading(column)}</Table.Td>
            </Table.Tr>
          ))}
          {sheet.fixed?.map(({ field, value }) => (
            <Table.Tr key={field}>
              <Table.Td>
                <Aside text="Fixed value" />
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
  { reading: { headerRow, lastRow }, mode = 'create', key, blank, edits }: SheetPlan,
  labelOf: (name: string) => string,
): string {
  const corrections = (edits?.cells.length ?? 0) + (edits?.replacements.length ?? 0);
  const notes = [
    headerRow === 'none' ? 'No header' : headerRow && `Header in row ${headerRow}`,
    lastRow && `Up to row ${formatCount(lastRow)}`,
    key && `Rows matched by ${key.map(labelOf).join(' and ')}`,
    updatesRows(mode) && `A blank ${blank === 'clear' ? 'clears' : 'keeps'} the stored value`,
    corrections &&
      `${formatCount(corrections)} ${corrections === 1 ? 'correction' : 'corrections'}`,
    edits?.leftOut.length && `${formatRows(edits.leftOut.length)} left out`,
  ];
  return notes.filter(Boolean).join(' · ');
}

function describeReading({ conventions = {}, values = [] }: ColumnPlan): string {
  const { dateOrder, decimal, timeZone, round } = conventions;
  const notes = [
    dateOrder && DATE_ORDERS[dateOrder],
    decimal && (decimal === ',' ? 'Decimal comma' : 'Decimal point'),
    timeZone,
    round && 'Rounded',
    ...values.slice(0, MOST_VALUES).map(([from, to]) => `${from || 'blank'} → ${to || 'blank'}`),
    values.length > MOST_VALUES && `${formatCount(values.length - MOST_VALUES)} more`,
  ];
  return notes.filter(Boolean).join(' · ') || 'As written';
}
