import { useWindowEvent } from '@mantine/hooks';
import { useRef } from 'react';
import { isErrorCell, readClipboardText, writeClipboardText } from '#client';
import type { Cell, Edits } from '#protocol';
import { errorText } from '../i18n/server-text.js';
import { t } from '../i18n/text.js';
import type { GridColumn } from './grid-columns.js';
import type { GridStore } from './grid-store.js';
import { createPortableText } from './portable-text.js';
import type { RangeEdits } from './range-edits.js';
import { boundsOf, type Bounds } from './selection.js';

const TEXT = 'text/plain';

interface ClipboardOptions {
  frame: HTMLElement | null;
  grid: GridStore;
  columns: readonly GridColumn[];
  edits: RangeEdits;
  canEdit: boolean;
}

/** Cells that were fetched for a copy which the browser then refused. */
interface Prepared {
  bounds: Bounds;
  edits: Edits;
  text: string;
}

/** Copies, cuts and pastes the selected cells while the grid has the focus. */
export function useClipboard({ frame, grid, columns, edits, canEdit }: ClipboardOptions): void {
  const { session, sheet } = grid;
  const prepared = useRef<Prepared>(undefined);

  function textAtHand(bounds: Bounds): string | undefined {
    if (session.pending.get() > 0) return undefined;
    const current = session.editsOf(sheet);
    const last = prepared.current;
    if (last?.edits === current && isSameBlock(last.bounds, bounds)) return last.text;

    const { window, edits: shown } = grid.state.get();
    const { top, bottom, left } = bounds;
    if (shown !== current || !grid.rowOf(top) || !grid.rowOf(bottom)) return undefined;
    const rows = window.rows.slice(top.index - window.offset, bottom.index - window.offset + 1);
    const block = rows.map(({ cells }) =>
      Array.from({ length: bounds.columns }, (_, across) => cells[left + across] ?? ''),
    );
    return textOf(block, columns.slice(left));
  }

  async function fetchText(bounds: Bounds): Promise<string> {
    await session.settled();
    const current = session.editsOf(sheet);
    const block = (await edits.read(bounds)).map(({ cells }) => cells);
    const text = textOf(block, columns.slice(bounds.left));
    prepared.current = { bounds, edits: current, text };
    return text;
  }

  function copy(event: ClipboardEvent): void {
    if (document.activeElement !== frame || !event.clipboardData) return;
    event.preventDefault();
    const bounds = boundsOf(grid.state.get());
    const isCut = event.type === 'cut' && canEdit;
    const finish = (): void => {
      const count = bounds.rows * bounds.columns;
      if (isCut) edits.fill('', bounds);
      else session.outcome.set({ text: t('useClipboard.copied', { count }) });
    };
    const refuse = (text: string): void => session.outcome.set({ text, isRefusal: true });

    const text = textAtHand(bounds);
    if (text !== undefined) {
      event.clipboardData.setData(TEXT, text);
      finish();
      return;
    }
    writeLater(fetchText(bounds)).then(
      (isWritten) => (isWritten ? finish() : refuse(t('useClipboard.copyAgain'))),
      (error: unknown) => refuse(errorText(error)),
    );
  }

  // Browsers aim these events at the page's text selection, which need not be where the focus is.
  useWindowEvent('copy', copy);
  useWindowEvent('cut', copy);
  useWindowEvent('paste', (event: ClipboardEvent) => {
    if (document.activeElement !== frame || !event.clipboardData?.types.includes(TEXT)) return;
    event.preventDefault();
    if (canEdit) edits.paste(readClipboardText(event.clipboardData.getData(TEXT)));
  });
}

/** A copy event can't wait. This can, but plain HTTP lacks it, and a frame may be denied it. */
async function writeLater(text: Promise<string>): Promise<boolean> {
  const blob = text.then((content) => new Blob([content], { type: TEXT }));
  const write = async (): Promise<void> =>
    navigator.clipboard.write([new ClipboardItem({ [TEXT]: blob })]);
  const isWritten = write().then(
    () => true,
    () => false,
  );
  await blob;
  return isWritten;
}

function textOf(block: readonly Cell[][], columns: readonly GridColumn[]): string {
  const writers = columns.map(createPortableText);
  const shown = block.map((cells) =>
    cells.map((cell, at) => (isErrorCell(cell) ? cell : (writers[at]?.(cell) ?? cell))),
  );
  const isText = columns.map(({ field }) => field?.type.kind === 'text');
  return writeClipboardText(shown, isText);
}

function isSameBlock(a: Bounds, b: Bounds): boolean {
  const hasSameRows = a.top.number === b.top.number && a.bottom.number === b.bottom.number;
  return hasSameRows && a.rows === b.rows && a.left === b.left && a.right === b.right;
}
