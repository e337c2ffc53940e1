import { Alert, Button, Checkbox, Group, Stack, Text } from '@mantine/core';
import { IconAlertTriangle, IconInfoCircle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { describeFlagged, type FlaggedRows } from '#client';
import { isRowDoubt } from '#protocol';
import { onSingleClick } from '../../../components/single-click.js';
import { t } from '../../../i18n/text.js';
import type { SheetDraft } from '../../../model/draft-state.js';
import { flaggedIn } from '../../../model/flagged-rows.js';
import type { Draft } from '../../../state/draft.js';
import type { SheetProps } from './props.js';

/** The review has them all. */
const ROWS_SHOWN = 5;
/** The start bar must leave room for the page. */
const GROUPS_IN_BAR = 3;

const BUTTON = { size: 'compact-xs', variant: 'default', style: { flex: 'none' } };

/** A sheet's rows that are not data, or may not be, by reason. A choice stays, so it can be taken back. */
export function FlaggedRowList({ draft, index, sheet }: SheetProps): ReactNode {
  const { keepDoubtfulRows = false } = sheet.options;
  const kept = sheet.edits.kept ?? [];
  const groups = flaggedIn(sheet);
  const hasDoubts = groups.some(({ flag }) => isRowDoubt(flag));
  if (groups.length === 0 && kept.length === 0 && !keepDoubtfulRows) return null;

  return (
    <Alert
      color={hasDoubts ? 'yellow' : 'gray'}
      py="xs"
      icon={hasDoubts ? <IconAlertTriangle /> : <IconInfoCircle />}
      aria-label={t('flaggedRows.title')}
      role="region"
    >
      <Stack gap="xs">
        {groups.map((group) => (
          <Stack key={group.flag} gap={4}>
            <Text size="sm">{describeFlagged(group)}</Text>
            {group.rows.slice(0, ROWS_SHOWN).map(({ number, text }) => (
              <Group key={number} gap="xs" wrap="nowrap">
                <Button
                  {...BUTTON}
                  onClick={onSingleClick(() => draft.keepRows(index, [number], true))}
                >
                  {t('flaggedRows.keepRow', { number })}
                </Button>
                <Text size="xs" c="dimmed" truncate>
                  {text}
                </Text>
              </Group>
            ))}
          </Stack>
        ))}
        {kept.length > 0 && (
          <Group gap="xs">
            <Text size="sm">{t('flaggedRows.kept', { count: kept.length })}</Text>
            <Button {...BUTTON} onClick={onSingleClick(() => draft.keepRows(index, kept, false))}>
              {t('flaggedRows.takeBack')}
            </Button>
          </Group>
        )}
        {(hasDoubts || keepDoubtfulRows) && (
          <Checkbox
            size="xs"
            label={t('flaggedRows.keepAll')}
            checked={keepDoubtfulRows}
            onChange={({ currentTarget: { checked } }) =>
              draft.setTableOptions(index, { keepDoubtfulRows: checked })
            }
          />
        )}
      </Stack>
    </Alert>
  );
}

/** The same for every sheet that is taken, in short, since a tab may never be opened. */
export function FlaggedRowSummary({
  draft,
  sheets,
}: {
  draft: Draft;
  sheets: SheetDraft[];
}): ReactNode {
  const all = sheets.flatMap((sheet, index) =>
    flaggedIn(sheet).map((group) => ({ sheet, index, group })),
  );
  const isDoubt = ({ group }: { group: FlaggedRows }): number => Number(isRowDoubt(group.flag));
  const [shown, others] = splitAt(
    all.sort((a, b) => isDoubt(b) - isDoubt(a)),
    GROUPS_IN_BAR,
  );
  if (shown.length === 0) return null;

  return (
    <Stack gap={4} component="ul" m={0} p={0} aria-label={t('flaggedRows.inAllSheets')}>
      {shown.map(({ sheet, index, group }) => (
        <Group key={`${index} ${group.flag}`} component="li" gap="xs" wrap="nowrap">
          <Text size="xs" className="breakable">
            {sheets.length > 1
              ? t('flaggedRows.inSheet', { sheet: sheet.name, finding: describeFlagged(group) })
              : describeFlagged(group)}
          </Text>
          {group.count === group.rows.length && (
            <Button
              {...BUTTON}
              onClick={onSingleClick(() => draft.keepRows(index, numbersOf(group), true))}
            >
              {t('flaggedRows.keep', { count: group.count })}
            </Button>
          )}
        </Group>
      ))}
      {others.length > 0 && (
        <Text component="li" display="block" size="xs">
          {t('flaggedRows.more', {
            count: others.reduce((sum, each) => sum + each.group.count, 0),
          })}
        </Text>
      )}
    </Stack>
  );
}

function numbersOf({ rows }: FlaggedRows): number[] {
  return rows.map(({ number }) => number);
}

function splitAt<Item>(items: Item[], count: number): [Item[], Item[]] {
  return [items.slice(0, count), items.slice(count)];
}
