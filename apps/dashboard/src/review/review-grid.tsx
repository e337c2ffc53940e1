import { useVirtualizer } from '@tanstack/react-virtual';
import {
  useId,
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from 'react';
import { shownText, withCell } from '#client';
import { cellText } from '#protocol';
import { t } from '../i18n/text.js';
import { isSkipped, type ReviewRow, type RowFilter } from '../model/review-types.js';
import type { ReviewSession } from '../state/review-session.js';
import { CellBar } from './cell-bar.js';
import { CellEditor } from './cell-editor.js';
import type { GridColumn } from './grid-columns.js';
import { GridHeader, GridRow } from './grid-row.js';
import { clamped, moveCursor, type Cursor } from './move-cursor.js';
import classes from './review-grid.module.css';
import { useCursor } from './use-cursor.js';
import { useRowWindow } from './use-row-window.js';
import { useScaledRows } from './use-scaled-rows.js';

interface ReviewGridProps {
  session: ReviewSession;
  sheet: number;
  /** Give the grid a new key when this changes. */
  filter: RowFilter;
  rows: number;
  columns: GridColumn[];
  firstColumn: number;
  onReplace: (column: number, text: string) => void;
}

interface Editing {
  row: ReviewRow;
  at: Cursor;
  initial: string;
}

/** As in the style sheet. */
const NUMBER_WIDTH = 76;

export function ReviewGrid(props: ReviewGridProps): ReactNode {
  const { session, sheet, filter, rows, columns, firstColumn, onReplace } = props;
  const [frame, setFrame] = useState<HTMLDivElement | null>(null);
  const [editing, setEditing] = useState<Editing>();
  const [tabbedIn, setTabbedIn] = useState<number>();
  const isCursorPressed = useRef(false);
  const [cursorId, helpId] = [useId(), useId()];
  const { first, count, height, topOf, reveal } = useScaledRows(frame, rows);
  const rowWindow = useRowWindow({
    session,
    sheet,
    filter,
    first,
    count,
    isFrozen: editing !== undefined,
  });
  // eslint-disable-next-line react-hooks/incompatible-library -- the React compiler is not in use
  const across = useVirtualizer({
    horizontal: true,
    count: columns.length,
    getScrollElement: () => frame,
    estimateSize: (position) => columns[position]?.width ?? 0,
    initialOffset: columns
      .slice(0, Math.max(0, firstColumn - 1))
      .reduce((sum, { width }) => sum + width, 0),
    paddingStart: NUMBER_WIDTH,
    scrollPaddingStart: NUMBER_WIDTH,
    overscan: 3,
  });
  const inSight = across.getVirtualItems();
  const extent = { rows, columns: columns.length, rowsInSight: count };
  const [cursor, setCursor] = useCursor(firstColumn, extent, rowWindow);
  const { rowAt } = rowWindow;
  const row = rowAt(cursor.index);
  const cell = row?.cells[cursor.column];
  const text = shownText(cell, columns[cursor.column]?.plan);
  const canEdit = row !== undefined && !isSkipped(row) && columns[cursor.column]?.isEditable;

  function moveTo(next: Cursor): void {
    setCursor(next);
    setTabbedIn(undefined);
    reveal(next.index);
    across.scrollToIndex(next.column);
  }

  function write({ number, cells }: ReviewRow, column: number, value: string): void {
    // A text area gives every line break as \n, which alone is no edit.
    const isSame =
      value === shownText(cells[column], columns[column]?.plan).replace(/\r\n?/g, '\n');
    if (!isSame) session.edit(sheet, (edits) => withCell(edits, number, column, value));
  }

  function beginEditing(initial: string): void {
    if (!canEdit) return;
    moveTo(cursor);
    setEditing({ row, at: cursor, initial });
  }

  function endEditing(
    { row: edited, at }: Editing,
    value: string | undefined,
    key?: KeyboardEvent,
  ): void {
    setEditing(undefined);
    if (value !== undefined) write(edited, at.column, value);
    if (!key) return;
    frame?.focus({ preventScroll: true });
    // Under a filter the mended row goes, and the next one takes its place.
    const down = key.key === 'Enter' && filter === 'all' ? 1 : 0;
    const right = key.key === 'Tab' ? 1 - 2 * Number(key.shiftKey) : 0;
    moveTo(clamped({ index: at.index + down, column: at.column + right }, extent));
    if (right !== 0) setTabbedIn(edited.number);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (editing) return;
    const { key } = event;
    const next = moveCursor(event, cursor, extent);
    const isTyped = key.length === 1 && !event.metaKey && event.ctrlKey === event.altKey;
    // What follows a Tab is meant for the same row, which once mended may have left the filter.
    const isAdrift = tabbedIn !== undefined && tabbedIn !== row?.number;
    if (next) moveTo(next);
    else if (key === 'Enter' || key === 'F2') beginEditing(text);
    else if (isAdrift) return;
    else if (isTyped) beginEditing(key);
    else if ((key === 'Delete' || key === 'Backspace') && canEdit) write(row, cursor.column, '');
    else return;
    event.preventDefault();
  }

  /** The press ends any edit, so by its release another row may be under the pointer. */
  function onMouseDown({ target }: MouseEvent): void {
    const { index, column } = (target as HTMLElement).dataset;
    const pressed = { index: Number(index), column: Number(column) };
    isCursorPressed.current = pressed.index === cursor.index && pressed.column === cursor.column;
    if (column !== undefined) moveTo(pressed);
  }

  const indexes = Array.from({ length: count }, (_, offset) => first + offset);
  const cursorCell = inSight.find(({ index }) => index === cursor.column);
  return (
    <>
      <div
        ref={setFrame}
        role="grid"
        tabIndex={0}
        className={classes.frame}
        aria-label={t('reviewGrid.rowsUnderReview')}
        aria-rowcount={rows + 1}
        aria-colcount={columns.length + 1}
        aria-activedescendant={cursorCell && indexes.includes(cursor.index) ? cursorId : undefined}
        aria-describedby={helpId}
        onKeyDown={onKeyDown}
        onMouseDown={onMouseDown}
        onClick={() => isCursorPressed.current && beginEditing(text)}
        onCopy={() => !editing && void (navigator as Partial<Navigator>).clipboard?.writeText(text)}
        onPaste={({ clipboardData }) =>
          !editing && beginEditing(clipboardData.getData('text').trim())
        }
      >
        <div style={{ height, width: across.getTotalSize() }} className={classes.content}>
          <div className={classes.viewport}>
            <GridHeader columns={columns} inSight={inSight} />
            {indexes.map((index) => (
              <div
                key={index}
                role="row"
                aria-rowindex={index + 2}
                className={classes.row}
                style={{ top: topOf(index) }}
                data-left-out={isSkipped(rowAt(index)) || undefined}
              >
                <GridRow
                  {...{ index, columns, inSight, cursorId }}
                  row={rowAt(index)}
                  cursor={index === cursor.index ? cursor.column : undefined}
                />
              </div>
            ))}
            {editing && (
              <CellEditor
                label={t('reviewGrid.editor', {
                  column: columns[editing.at.column]?.title ?? '',
                  row: editing.row.number,
                })}
                initial={editing.initial}
                style={{
                  top: topOf(editing.at.index),
                  left: cursorCell?.start,
                  minWidth: cursorCell?.size,
                }}
                onDone={(value, key) => endEditing(editing, value, key)}
              />
            )}
          </div>
        </div>
      </div>
      <CellBar
        {...{ session, sheet, row, helpId }}
        position={cursor.column}
        column={columns[cursor.column]}
        onWrite={(value) => row && write(row, cursor.column, value)}
        onReplace={() => onReplace(cursor.column, cellText(cell))}
      />
    </>
  );
}
