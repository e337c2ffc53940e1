import { Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { t } from '../i18n/text.js';

interface PagerProps {
  /** How many items come before this page, and how many it shows. */
  offset: number;
  count: number;
  total?: number;
  hasMore?: boolean;
  onPrevious: () => void;
  onNext: () => void;
}

/** The foot of a list. Shows nothing if one page holds it all. */
export function Pager({
  offset,
  count,
  total,
  hasMore = offset + count < (total ?? 0),
  onPrevious,
  onNext,
}: PagerProps): ReactNode {
  if (offset === 0 && !hasMore) return null;
  const range = { first: offset + 1, last: offset + count };
  return (
    <Group gap="xs" px="md" py="sm" style={{ borderTop: '1px solid var(--grid-line)' }}>
      <Text size="sm" c="dimmed" mr="auto" className="figures" aria-live="polite">
        {total === undefined
          ? t('pager.range', range)
          : t('pager.rangeOfTotal', { ...range, total })}
      </Text>
      <Step label={t('pager.previous')} onClick={offset > 0 ? onPrevious : undefined} />
      <Step label={t('pager.next')} onClick={hasMore ? onNext : undefined} />
    </Group>
  );
}

/** A button that is really disabled would drop the keyboard's focus on reaching the last page. */
function Step({ label, onClick }: { label: string; onClick?: () => void }): ReactNode {
  return (
    <Button
      variant="default"
      size="xs"
      aria-disabled={!onClick}
      data-disabled={onClick ? undefined : true}
      onClick={onClick}
    >
      {label}
    </Button>
  );
}
