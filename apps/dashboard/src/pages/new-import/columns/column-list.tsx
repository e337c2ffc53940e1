import { Button, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { columnTitle } from '#client';
import { freeFields, type ImporterInfo } from '#protocol';
import { Later } from '../../../components/later.js';
import { t } from '../../../i18n/text.js';
import type { ColumnDraft } from '../../../model/draft-state.js';
import classes from './column-list.module.css';
import { ConventionControls } from './convention-controls.js';
import { FieldControls } from './field-controls.js';
import { NewColumnControls } from './new-column-controls.js';
import type { ColumnProps, SheetProps } from './props.js';
import { SampleValues } from './sample-values.js';
import { ValueMappingControls } from './value-mapping-controls.js';

/** Hundreds of controls at once would make every keystroke slow. */
const COLUMNS_AT_ONCE = 60;

export function ColumnList(props: SheetProps): ReactNode {
  const { sheet, outcome } = props;
  const { target, columns } = sheet;
  const [wanted, setWanted] = useState(COLUMNS_AT_ONCE);
  const fields = target.kind === 'importer' ? target.importer.fields : [];
  const mapped = columns.map(({ field }) => field);
  const free = new Set(freeFields(fields, mapped).map(({ name }) => name));
  // A column that needs an answer always shows.
  const shown = [...columns.keys()].filter(
    (position) => position < wanted || outcome.columns[position]?.doubt,
  );

  return (
    <div data-new-table={target.kind === 'new' || undefined}>
      <div className={classes.head} aria-hidden>
        <span>{t('columnList.column')}</span>
        <span>{t('columnList.firstValues')}</span>
        <span>{target.kind === 'new' ? t('columnList.newColumn') : t('columnList.goesInto')}</span>
        {target.kind === 'importer' && <span>{t('columnList.why')}</span>}
      </div>
      {shown.map((position) => (
        <Later key={position}>
          <ColumnRow {...props} position={position} free={free} />
        </Later>
      ))}
      {shown.length < columns.length && (
        <div className={classes.caption}>
          <Button variant="light" size="xs" onClick={() => setWanted(wanted + COLUMNS_AT_ONCE)}>
            {t('columnList.showMoreColumns', { count: columns.length - shown.length })}
          </Button>
        </div>
      )}
    </div>
  );
}

interface ColumnRowProps extends SheetProps {
  position: number;
  free: ReadonlySet<string>;
}

function ColumnRow({ draft, index, sheet, outcome, position, free }: ColumnRowProps): ReactNode {
  const { target } = sheet;
  const column = sheet.columns[position] ?? { header: '' };
  const planned = outcome.columns[position] ?? { plan: column, saved: [] };
  const importer = target.kind === 'importer' ? target.importer : undefined;
  const field = importer?.fields.find(({ name }) => name === column.field);
  const distinct = sheet.survey?.distinct?.[position];
  const props: ColumnProps = {
    title: columnTitle(column.header, position),
    column,
    onChange: (changes) =>
      draft.changeSheet(index, (current) => ({
        ...current,
        columns: withChange(current.columns, position, changes, importer),
      })),
  };
  const isFilledToo = (table: string | undefined): boolean =>
    draft.state
      .get()
      .sheets.some(
        ({ target: other }) => other.kind === 'importer' && other.importer.table === table,
      );

  return (
    <div className={classes.row} role="group" aria-label={props.title}>
      <Text
        fw={600}
        size="sm"
        className="breakable"
        lineClamp={4}
        title={props.title}
        c={column.field === undefined ? 'dimmed' : undefined}
      >
        {props.title}
      </Text>
      <SampleValues sheet={sheet} position={position} planned={planned} />
      {importer ? (
        <FieldControls
          {...props}
          fields={importer.fields}
          free={free}
          isCreateOnly={planned.plan.createOnly ?? false}
        />
      ) : (
        <NewColumnControls {...props} type={planned.field?.type} />
      )}
      <ConventionControls {...props} planned={planned} />
      {importer && field && distinct && (
        <ValueMappingControls
          {...props}
          importer={importer.name}
          field={field}
          distinct={distinct}
          mapping={planned.plan.values ?? []}
          mayBeAdded={isFilledToo(field.relation?.table)}
        />
      )}
    </div>
  );
}

/** An importer's field has one column, so choosing it here takes it from any other. */
function withChange(
  columns: ColumnDraft[],
  position: number,
  changes: Partial<ColumnDraft>,
  importer: ImporterInfo | undefined,
): ColumnDraft[] {
  const free = importer && freeFields(importer.fields, [changes.field]);
  const isTaken = ({ field }: ColumnDraft): boolean =>
    field !== undefined && (free?.every(({ name }) => name !== field) ?? false);
  return columns.map((column, each) => {
    if (each === position) return { ...column, ...changes };
    return isTaken(column)
      ? { ...column, field: undefined, confirmed: true, mapped: undefined }
      : column;
  });
}
