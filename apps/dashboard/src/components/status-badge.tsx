import { Badge } from '@mantine/core';
import type { ReactNode } from 'react';
import type { SheetStatus } from '#protocol';
import { t } from '../i18n/text.js';

const LOOKS: Record<SheetStatus, { label: string; color: string }> = {
  waiting: { label: t('statusBadge.waiting'), color: 'gray' },
  receiving: { label: t('statusBadge.sending'), color: 'brand' },
  undoing: { label: t('statusBadge.undoing'), color: 'grape' },
  undone: { label: t('statusBadge.undone'), color: 'gray' },
  running: { label: t('statusBadge.importing'), color: 'brand' },
  interrupted: { label: t('statusBadge.interrupted'), color: 'yellow' },
  completed: { label: t('statusBadge.completed'), color: 'teal' },
  cancelled: { label: t('statusBadge.cancelled'), color: 'gray' },
  failed: { label: t('statusBadge.failed'), color: 'red' },
};

export function statusColor(status: SheetStatus): string {
  return LOOKS[status].color;
}

export function StatusBadge({
  status,
  size = 'md',
}: {
  status: SheetStatus;
  size?: string;
}): ReactNode {
  return (
    <Badge color={statusColor(status)} size={size} miw="max-content">
      {LOOKS[status].label}
    </Badge>
  );
}
