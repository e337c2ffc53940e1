import { Group, Progress, Text } from '@mantine/core';
import type { ReactNode } from 'react';

interface ProgressBarProps {
  /** What the bar measures, for those who can't see it. */
  label: string;
  fraction: number;
  color: string;
  /** The heading above it. */
  children: ReactNode;
}

/** It is not animated: painting every frame takes a small machine's time from the import. */
export function ProgressBar({ label, fraction, color, children }: ProgressBarProps): ReactNode {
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
        transitionDuration={0}
        aria-label={label}
      />
    </>
  );
}
