import type { VirtualItem } from '@tanstack/react-virtual';
import { memo, type ReactNode } from 'react';
import { shownText } from '#client';
import { problemText } from '../i18n/server-text.js';
import { t } from '../i18n/text.js';
import { LONGEST_SHOWN, type ReviewRow } from '../model/review-types.js';
import type { GridColumn } from './grid-columns.js';
import classes from './review-grid.module.css';

interface GridRowProps {
  /** Missing while it is being fetched. */
  row: ReviewRow | undefined;
  index: number;
  columns: GridColumn[];
  inSight: VirtualItem[];
  /** The cursor's column, if it is in this row. */
  cursor: number | undefined;
  cursorId: string;
  /** The first and last selected columns, if the row is in the selection. */
  left?: number;
  right?: number;
}

export const GridRow = memo(function GridRow(props: GridRowProps): ReactNode {
  const { row, index, columns, inSight, cursor, cursorId, left = 0, right = -1 } = props;
  return (
    <>
      <div
        role="rowheader"
        aria-colindex={1}
        className={classes.number}
        data-index={index}
        data-problem={row?.problems.length || undefined}
      >
        {row?.number ?? '…'}
      </div>
      {inSight.map(({ index: column, start, size }) => {
        const plan = columns[column]?.plan;
        const text = shownText(row?.cells[column], plan);
        const problem = row?.problems.find((each) => each.column === column);
        const isEdited =
          row?.original !== undefined && shownText(row.original[column], plan) !== text;
        return (
          <div
            key={column}
            id={column === cursor ? cursorId : undefined}
            role="gridcell"
            className={classes.cell}
            style={{ left: start, width: size }}
            title={problem && problemText(problem)}
            aria-colindex={column + 2}
            aria-selected={column >= left && column <= right}
            data-cursor={column === cursor || undefined}
            aria-invalid={problem !== undefined}
            aria-readonly={!columns[column]?.isEditable}
            data-edited={isEdited || undefined}
            data-index={index}
            data-column={column}
          >
            {text.slice(0, LONGEST_SHOWN)}
          </div>
        );
      })}
    </>
  );
});

export function GridHeader({
  columns,
  inSight,
}: Pick<GridRowProps, 'columns' | 'inSight'>): ReactNode {
  return (
    <div role="row" aria-rowindex={1} className={classes.header}>
      <div role="columnheader" aria-colindex={1} className={classes.number}>
        {t('gridRow.row')}
      </div>
      {inSight.map(({ index, start, size }) => (
        <div
          key={index}
          role="columnheader"
          aria-colindex={index + 2}
          className={classes.cell}
          style={{ left: start, width: size }}
          title={columns[index]?.title}
          data-column={index}
        >
          <div className={classes.title}>{columns[index]?.title}</div>
          <div className={classes.caption}>{columns[index]?.caption}</div>
        </div>
      ))}
    </div>
  );
}
