import { Badge } from '@mantine/core';
import type { ReactNode } from 'react';
import type { SheetStatus } from '#protocol';

const LOOKS: Record<SheetStatus, { label: string; color: string }> = {
  waiting: { label: 'Waiting', color: 'gray' },
  receiving: { label: 'Sending', color: 'brand' },
  undoing: { label: 'Undoing', color: 'grape' },
  undone: { label: 'Undone', color: 'gray' },
  running: { label: 'Importing', color: 'brand' },
  interrupted: { label: 'Interrupted', color: 'yellow' },
  completed: { label: 'Completed', color: 'teal' },
  cancelled: { label: 'Cancelled', color: 'gray' },
  failed: { label: 'Failed', color: 'red' },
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
