import { Group, Progress, Text } from '@mantine/core';
import type { ReactNode } from 'react';

interface ProgressBarProps {
  /** What the bar measures, for those who can't see it. */
  label: string;
  fraction: number;
  color: string;
  isMoving?: boolean;
  /** The heading above it. */
  children: ReactNode;
}

export function ProgressBar({
  label,
  fraction,
  color,
  isMoving,
  children,
}: ProgressBarProps): ReactNode {
  const percent = Math.floor(fraction * 100);
  return (
    <>
      <Group justify="space-between" wrap="nowrap" mb="sm">
        <Group gap="0 8px">{children}</Group>
        <Text fw={600} className="figures">
          {percent}%
        </Text>
      </Group>
      <Progress
        value={percent}
        size="lg"
        radius="xl"
        color={color}
        animated={isMoving}
        aria-label={label}
      />
    </>
  );
}
