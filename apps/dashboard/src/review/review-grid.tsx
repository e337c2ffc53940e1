import { VisuallyHidden } from '@mantine/core';
import {
  useEffect,
  useId,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from 'react';
import { shownText } from '#client';
import { cellText } from '#protocol';
import { useStore } from '../hooks/use-rowgate.js';
import { t } from '../i18n/text.js';
import { isSkipped, type RowFilter } from '../model/review-types.js';
import type { ReviewSession } from '../state/review-session.js';
import { CellBar } from './cell-bar.js';
import { CellEditor } from './cell-editor.js';
import type { GridColumn } from './grid-columns.js';
import { GridHeader, GridRow } from './grid-row.js';
import { GridStore } from './grid-store.js';
import type { Cursor } from './move-cursor.js';
import { RangeBar } from './range-bar.js';
import { RangeEdits } from './range-edits.js';
import classes from './review-grid.module.css';
import { boundsOf } from './selection.js';
import { useClipboard } from './use-clipboard.js';
import { useColumns } from './use-columns.js';
import { useEditing } from './use-editing.js';
import { useKeptInSight, useScaledRows } from './use-scaled-rows.js';
import { useSelecting } from './use-selecting.js';

interface ReviewGridProps {
  session: ReviewSession;
  sheet: number;
  /** Give the grid a new key when this changes. */
  filter: RowFilter;
  /** How many to expect, until the first are fetched. */
  rows: number;
  columns: GridColumn[];
  firstColumn: number;
  onReplace: (column: number, text: string) => void;
}

export function ReviewGrid(props: ReviewGridProps): ReactNode {
  const { session, sheet, filter, columns, firstColumn, onReplace } = props;
  const [frame, setFrame] = useState<HTMLDivElement | null>(null);
  const [cursorId, helpId] = [useId(), useId()];
  const [grid] = useState(() => new GridStore(session, sheet, filter, props.rows, firstColumn));
  const state = useStore(grid.state);
  const { cursor } = state;
  const rows = state.window.total;

  const down = useScaledRows(frame, rows);
  const across = useColumns(frame, down.width, columns, firstColumn);
  const { first, count } = down;
  const [summary, histories] = [useStore(session.summary), useStore(session.histories)];
  useEffect(() => grid.show(first, count), [grid, first, count]);
  useEffect(() => grid.refresh(), [grid, summary, histories]);

  function reveal({ index, column }: Cursor): void {
    down.reveal(index);
    across.reveal(column);
  }
  function cellAt(left: number, top: number): Cursor {
    return { index: down.indexAt(top), column: across.columnAt(left) };
  }

  const extent = { rows, columns: columns.length, rowsInSight: count };
  const edits = new RangeEdits(grid, columns);
  const selecting = useSelecting({ frame, grid, extent, cellAt, reveal });
  const editing = useEditing({ frame, grid, edits, extent, reveal });
  const { draft } = editing;
  useClipboard({ frame, grid, columns, edits, canEdit: !editing.isAdrift });

  const bounds = boundsOf(state);
  const isRange = bounds.rows > 1 || bounds.columns > 1;
  useKeptInSight(cursor.index, down, draft !== undefined || !isRange);
  const selected = t('rangeBar.selected', { rows: bounds.rows, columns: bounds.columns });
  const row = grid.rowOf(cursor);
  const column = columns[cursor.column];
  const cell = row?.cells[cursor.column];
  const canEdit = !isSkipped(row) && column?.isEditable === true;

  function editOwnText(): void {
    if (row && canEdit) editing.begin(shownText(cell, column.plan), true);
  }

  function refuseTyping(): void {
    const text = t(isSkipped(row) ? 'reviewGrid.rowNotImported' : 'reviewGrid.columnNotImported');
    session.outcome.set({ text, isRefusal: true });
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== frame) return;
    const { key, ctrlKey, metaKey, altKey } = event;
    const isTyped = key.length === 1 && !metaKey && ctrlKey === altKey;
    if (selecting.onKey(event)) editing.forgetTab();
    else if (key === 'Enter' || key === 'F2') editOwnText();
    else if (editing.isAdrift) return;
    else if (isTyped && canEdit) editing.begin(key, false);
    else if (isTyped) refuseTyping();
    else if (key === 'Delete' || key === 'Backspace') edits.fill('');
    else if (key.toLowerCase() === 'd' && (ctrlKey || metaKey)) edits.fillDown();
    else return;
    event.preventDefault();
  }

  function onMouseDown(event: MouseEvent): void {
    editing.forgetTab();
    selecting.onMouseDown(event);
  }

  const indexes = Array.from({ length: count }, (_, offset) => first + offset);
  const { inSight } = across;
  const cursorCell = inSight.find(({ index }) => index === cursor.column);
  return (
    <>
      <div
        ref={setFrame}
        role="grid"
        tabIndex={0}
        className={classes.frame}
        aria-label={t('reviewGrid.rowsUnderReview')}
        aria-multiselectable
        aria-rowcount={rows + 1}
        aria-colcount={columns.length + 1}
        aria-activedescendant={cursorCell && indexes.includes(cursor.index) ? cursorId : undefined}
        aria-describedby={helpId}
        onKeyDown={onKeyDown}
        onMouseDown={onMouseDown}
        onClick={(event) => selecting.opensCell(event) && editOwnText()}
      >
        <div style={{ height: down.height, width: across.width }} className={classes.content}>
          <div className={classes.viewport}>
            <GridHeader columns={columns} inSight={inSight} />
            {indexes.map((index) => {
              const isSelected = index >= bounds.top.index && index <= bounds.bottom.index;
              return (
                <div
                  key={index}
                  role="row"
                  aria-rowindex={index + 2}
                  className={classes.row}
                  style={{ top: down.topOf(index) }}
                  data-left-out={isSkipped(grid.rowAt(index)) || undefined}
                >
                  <GridRow
                    {...{ index, columns, inSight, cursorId }}
                    {...(isSelected && { left: bounds.left, right: bounds.right })}
                    row={grid.rowAt(index)}
                    cursor={index === cursor.index ? cursor.column : undefined}
                  />
                </div>
              );
            })}
            {draft && (
              <CellEditor
                label={t('reviewGrid.editor', {
                  column: column?.title ?? '',
                  row: row?.number ?? '…',
                })}
                initial={draft.initial}
                style={{
                  top: down.topOf(cursor.index),
                  left: cursorCell?.start,
                  minWidth: cursorCell?.size,
                }}
                onDone={editing.end}
              />
            )}
          </div>
        </div>
      </div>
      <VisuallyHidden aria-live="polite">{isRange && selected}</VisuallyHidden>
      {isRange ? (
        <RangeBar
          {...{ selected, helpId }}
          onFillDown={bounds.rows > 1 ? () => edits.fillDown() : undefined}
          onClear={() => edits.fill('')}
        />
      ) : (
        <CellBar
          {...{ session, sheet, row, column, helpId }}
          position={cursor.column}
          onWrite={(value) => editing.write(cursor, value)}
          onReplace={() => onReplace(cursor.column, cellText(cell))}
        />
      )}
    </>
  );
}
