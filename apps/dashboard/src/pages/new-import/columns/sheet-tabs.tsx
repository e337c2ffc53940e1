import { Badge, Group, Loader, Tabs, Text } from '@mantine/core';
import { IconAlertTriangle, IconCircleCheck, IconCircleDashed } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { t } from '../../../i18n/text.js';
import type { SheetDraft } from '../../../model/draft-state.js';
import { countFlagged } from '../../../model/flagged-rows.js';
import type { Readiness, SheetOutcome } from '../../../model/sheet-outcome.js';

interface SheetTabsProps {
  sheets: SheetDraft[];
  outcomes: SheetOutcome[];
  shown: number;
  onShow: (index: number) => void;
  children: ReactNode;
}

const ICONS: Record<Readiness['status'], ReactNode> = {
  left_out: <IconCircleDashed size={18} color="var(--mantine-color-dimmed)" aria-hidden />,
  reading: <Loader size={16} aria-hidden />,
  blocked: (
    <IconAlertTriangle
      size={18}
      color="var(--mantine-color-yellow-7)"
      aria-label={t('sheetTabs.needsAChoice')}
    />
  ),
  ready: (
    <IconCircleCheck
      size={18}
      color="var(--mantine-color-teal-text)"
      aria-label={t('sheetTabs.ready')}
    />
  ),
};

/** A file with one sheet needs no tabs. */
export function SheetTabs({
  sheets,
  outcomes,
  shown,
  onShow,
  children,
}: SheetTabsProps): ReactNode {
  if (sheets.length === 1) return children;
  return (
    <Tabs value={String(shown)} onChange={(value) => onShow(Number(value))} radius={0}>
      <Tabs.List aria-label={t('sheetTabs.sheets')}>
        {sheets.map((sheet, index) => (
          <Tabs.Tab
            key={index}
            value={String(index)}
            py="sm"
            leftSection={ICONS[outcomes[index]?.readiness.status ?? 'left_out']}
          >
            <Text component="span" display="block" size="sm" fw={600} ta="left">
              {sheet.name}
            </Text>
            <Text component="span" display="block" size="xs" c="dimmed" ta="left">
              {describeTarget(sheet)}
            </Text>
            <FlaggedCounts sheet={sheet} />
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel value={String(shown)}>{children}</Tabs.Panel>
    </Tabs>
  );
}

function FlaggedCounts({ sheet }: { sheet: SheetDraft }): ReactNode {
  const { doubtful, skipped } = countFlagged(sheet);
  if (doubtful + skipped === 0) return null;
  return (
    <Group component="span" gap={4} mt={2}>
      {doubtful > 0 && (
        <Badge component="span" size="sm" color="yellow">
          {t('sheetTabs.doubtful', { doubtful })}
        </Badge>
      )}
      {skipped > 0 && (
        <Badge component="span" size="sm" color="gray">
          {t('sheetTabs.skipped', { skipped })}
        </Badge>
      )}
    </Group>
  );
}

function describeTarget({ target, hidden, view }: SheetDraft): string {
  if (target.kind === 'importer') return t('sheetTabs.into', { label: target.importer.label });
  if (target.kind === 'new') return t('sheetTabs.intoNewTable', { target: target.name });
  if (view?.header.length === 0) return t('sheetTabs.empty');
  return hidden ? t('sheetTabs.hiddenLeftOut') : t('sheetTabs.leftOut');
}
