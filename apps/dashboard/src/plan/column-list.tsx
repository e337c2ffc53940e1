import { Select, Text } from '@mantine/core';
import { IconCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { columnTitle } from '#client';
import { freeFields, type FieldInfo } from '#protocol';
import { describeType } from '#values';
import classes from './column-list.module.css';
import { ConventionControls } from './convention-controls.js';
import type { ColumnDraft } from './draft-state.js';
import { NewColumnControls } from './new-column-controls.js';
import { SampleValues } from './sample-values.js';
import type { SheetProps } from './sheet-panel.js';

export interface ColumnProps {
  title: string;
  column: ColumnDraft;
  onChange: (changes: Partial<ColumnDraft>) => void;
}

export function ColumnList({ draft, index, sheet, review }: SheetProps): ReactNode {
  const { target } = sheet;

  /** An importer's field has one column, so choosing it here takes it from any other. */
  function change(position: number, changes: Partial<ColumnDraft>): void {
    const free =
      target.kind === 'importer' ? freeFields(target.importer.fields, [changes.field]) : undefined;
    const isTaken = ({ field }: ColumnDraft): boolean =>
      free?.every(({ name }) => name !== field) ?? false;
    const columns = sheet.columns.map((column, each) => {
      if (each === position) return { ...column, ...changes };
      return isTaken(column) ? { ...column, field: undefined } : column;
    });
    draft.changeSheet(index, (current) => ({ ...current, columns }));
  }

  return (
    <div>
      <div className={classes.head} aria-hidden>
        <span>Column in the file</span>
        <span>First values, as they will be stored</span>
        <span>{target.kind === 'new' ? 'New column' : 'Goes into'}</span>
      </div>
      {sheet.columns.map((column, position) => {
        const columnReview = review.columns[position] ?? {};
        const props: ColumnProps = {
          title: columnTitle(column.header, position),
          column,
          onChange: (changes) => change(position, changes),
        };
        return (
          <div key={position} className={classes.row} role="group" aria-label={props.title}>
            <Text fw={600} size="sm" truncate c={column.field === undefined ? 'dimmed' : undefined}>
              {props.title}
            </Text>
            <SampleValues rows={sheet.view?.rows ?? []} position={position} review={columnReview} />
            {target.kind === 'importer' ? (
              <FieldControls {...props} fields={target.importer.fields} />
            ) : (
              <NewColumnControls {...props} type={columnReview.type} />
            )}
            <ConventionControls {...props} review={columnReview} />
          </div>
        );
      })}
    </div>
  );
}

function FieldControls({
  title,
  column,
  onChange,
  fields,
}: ColumnProps & { fields: FieldInfo[] }): ReactNode {
  const field = fields.find(({ name }) => name === column.field);
  return (
    <>
      <Select
        aria-label={`Field for ${title}`}
        placeholder="Left out"
        searchable
        clearable
        clearButtonProps={{ 'aria-label': `Leave out ${title}` }}
        comboboxProps={{ keepMounted: false }}
        leftSection={field && <IconCheck size={16} color="var(--mantine-color-teal-text)" />}
        data={fields.map(({ name, label }) => ({ value: name, label }))}
        value={column.field ?? null}
        onChange={(value) => onChange({ field: value ?? undefined })}
      />
      <Text size="xs" c="dimmed" lineClamp={2}>
        {field && describeField(field)}
      </Text>
    </>
  );
}

function describeField({ type, required, unique, relation }: FieldInfo): string {
  return [
    relation ? `The ${relation.by} of a row in ${relation.table}` : describeType(type),
    ...(required ? ['required'] : []),
    ...(unique ? ['unique'] : []),
  ].join(' · ');
}
