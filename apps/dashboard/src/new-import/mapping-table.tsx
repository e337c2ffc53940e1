import { Select, Text } from '@mantine/core';
import { IconCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { cellText, isBlankCell, type ColumnPlan, type FieldInfo, type SourceRow } from '#protocol';
import { describeType } from '#values';
import classes from './mapping-table.module.css';

interface MappingTableProps {
  columns: ColumnPlan[];
  rows: SourceRow[];
  fields: FieldInfo[];
  onChange: (columns: ColumnPlan[]) => void;
}

const SAMPLE_VALUES = 3;

export function MappingTable({ columns, rows, fields, onChange }: MappingTableProps): ReactNode {
  const options = fields.map(({ name, label }) => ({ value: name, label }));

  /** A field has one column, so choosing it here takes it from any other. */
  function choose(position: number, chosen: string | undefined): void {
    onChange(
      columns.map(({ header, field }, index) => {
        if (index === position) return { header, field: chosen };
        return { header, field: field === chosen ? undefined : field };
      }),
    );
  }

  return (
    <div>
      <div className={classes.head} aria-hidden>
        <span>Column in the file</span>
        <span>First values</span>
        <span>Goes into</span>
      </div>
      {columns.map(({ header, field: name }, position) => {
        const title = header || `Column ${position + 1}`;
        const field = fields.find((each) => each.name === name);
        return (
          <div key={position} className={classes.row}>
            <Text fw={600} size="sm" truncate c={field ? undefined : 'dimmed'}>
              {title}
            </Text>
            <Text size="sm" c="dimmed" truncate>
              {firstValues(rows, position)}
            </Text>
            <Select
              aria-label={`Field for ${title}`}
              placeholder="Left out"
              searchable
              clearable
              clearButtonProps={{ 'aria-label': `Leave out ${title}` }}
              leftSection={field && <IconCheck size={16} color="var(--mantine-color-teal-text)" />}
              data={options}
              value={name ?? null}
              onChange={(value) => choose(position, value ?? undefined)}
            />
            <Text size="xs" c="dimmed" lineClamp={2}>
              {field && describeField(field)}
            </Text>
          </div>
        );
      })}
    </div>
  );
}

function firstValues(rows: SourceRow[], position: number): string {
  const values = rows.map(({ cells }) => cells[position]).filter((cell) => !isBlankCell(cell));
  return (
    [...new Set(values.map(cellText))].slice(0, SAMPLE_VALUES).join('  ·  ') ||
    'Blank in the first rows'
  );
}

function describeField({ type, required, unique }: FieldInfo): string {
  return [
    describeType(type),
    ...(required ? ['required'] : []),
    ...(unique ? ['unique'] : []),
  ].join(' · ');
}
