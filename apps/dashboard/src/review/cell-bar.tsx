import { Button, Group, Text } from '@mantine/core';
import { IconCheck, IconEye, IconEyeOff, IconReplace, IconRestore } from '@tabler/icons-react';
import { useMemo, type ReactNode } from 'react';
import { shownText, withOriginal, withRowLeftOut, withRowsKept } from '#client';
import { render } from '#messages';
import { cellText, reasonForFlag, type Cell } from '#protocol';
import { createCellCheck } from '#rules';
import { isRejection } from '#values';
import { OfferButton } from '../components/offer-button.js';
import { onSingleClick } from '../components/single-click.js';
import { problemText } from '../i18n/server-text.js';
import { t } from '../i18n/text.js';
import { isSkipped, type ReviewRow } from '../model/review-types.js';
import { yesOrNo } from '../model/value-mapping.js';
import type { ReviewSession } from '../state/review-session.js';
import type { GridColumn } from './grid-columns.js';
import { offerFor } from './offer-for.js';
import classes from './review-grid.module.css';

interface CellBarProps {
  session: ReviewSession;
  sheet: number;
  row: ReviewRow | undefined;
  position: number;
  column: GridColumn | undefined;
  helpId: string;
  onWrite: (text: string) => void;
  onReplace: () => void;
}

const LONGEST_QUOTE = 60;
const HELP = t('cellBar.hint');
export const BUTTON = { size: 'compact-sm', variant: 'default', fz: 'xs' };

/** What is wrong with the cell under the cursor, and what can be done about it. */
export function CellBar({
  session,
  sheet,
  row,
  position,
  column,
  helpId,
  onWrite,
  onReplace,
}: CellBarProps): ReactNode {
  const storedAs = useStoredAs(column);
  const text = shownText(row?.cells[position], column?.plan);
  const own = row?.problems.find((problem) => problem.column === position);
  const problem = own ?? row?.problems[0];
  const offer = own && offerFor(text, column?.field);
  const original = row?.original && (row.original[position] ?? '');
  const canEdit = row && !isSkipped(row) && column?.isEditable;

  const canKeep = row?.skippedAs !== undefined || row?.problems.some(({ doubt }) => doubt);

  const remarks = [
    row?.skippedAs && t('cellBar.rowSkipped', { reason: render(reasonForFlag(row.skippedAs)) }),
    row?.isLeftOut ? t('cellBar.rowLeftOut') : undefined,
    canEdit && !own ? storedAs(row.cells[position] ?? '') : undefined,
  ];
  return (
    <Group className={classes.bar} justify="space-between" gap="xs">
      <div id={helpId} aria-live="polite" style={{ flex: '1 1 240px', minWidth: 0 }}>
        <Text size="xs" c="dimmed" truncate>
          {row
            ? t('cellBar.place', { row: row.number, column: column?.title ?? '' })
            : t('cellBar.chooseACell')}
        </Text>
        <Text size="sm" c={problem ? 'red' : 'dimmed'} fw={problem && 500} className="breakable">
          {(problem && problemText(problem)) ??
            remarks.find((remark) => remark !== undefined) ??
            HELP}
        </Text>
      </div>
      <Group gap={6}>
        {offer !== undefined && <OfferButton name={offer} onTake={() => onWrite(offer)} />}
        {row && (canKeep || row.isKept) && (
          <Button
            {...BUTTON}
            leftSection={row.isKept ? <IconRestore size={14} /> : <IconCheck size={14} />}
            onClick={onSingleClick(() =>
              session.edit(sheet, (edits) => withRowsKept(edits, [row.number], !row.isKept)),
            )}
          >
            {row.isKept ? t('cellBar.stopKeepingRow') : t('cellBar.keepRow')}
          </Button>
        )}
        {canEdit && original !== undefined && shownText(original, column.plan) !== text && (
          <Button
            {...BUTTON}
            leftSection={<IconRestore size={14} />}
            onClick={() =>
              session.edit(sheet, (edits) =>
                withOriginal(edits, row.number, position, original, column.plan),
              )
            }
          >
            {t('cellBar.restore')}
          </Button>
        )}
        <Button
          {...BUTTON}
          disabled={!canEdit}
          leftSection={<IconReplace size={14} />}
          onClick={onReplace}
        >
          {t('cellBar.replaceEverywhere')}
        </Button>
        <Button
          {...BUTTON}
          disabled={!row || row.skippedAs !== undefined}
          leftSection={row?.isLeftOut ? <IconEye size={14} /> : <IconEyeOff size={14} />}
          onClick={onSingleClick(() => {
            if (row)
              session.edit(sheet, (edits) => withRowLeftOut(edits, row.number, !row.isLeftOut));
          })}
        >
          {row?.isLeftOut ? t('cellBar.takeRowBack') : t('cellBar.leaveRowOut')}
        </Button>
      </Group>
    </Group>
  );
}

/** Says how a cell will be stored, where that is not as it reads. */
function useStoredAs(column: GridColumn | undefined): (cell: Cell) => string | undefined {
  const check = useMemo(
    () => column?.field && createCellCheck(column.field, column.plan),
    [column],
  );
  return (cell) => {
    const value = check?.(cell) ?? null;
    if (value === null || isRejection(value) || value === cellText(cell).trim()) return undefined;
    const isBoolean = column?.field?.type.kind === 'boolean';
    const shown = isBoolean ? yesOrNo(value) : value.slice(0, LONGEST_QUOTE);
    return t('cellBar.readAs', { shown });
  };
}
