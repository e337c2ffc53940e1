import { Paper, Stack } from '@mantine/core';
import type { ReactNode } from 'react';

/** Stays in sight at the foot of a step, with the way on. */
export function ActionBar({ children }: { children: ReactNode }): ReactNode {
  return (
    <Paper
      pos={{ base: 'static', sm: 'sticky' }}
      bottom={12}
      shadow="md"
      p="sm"
      pl="md"
      style={{ zIndex: 5 }}
    >
      <Stack gap="sm">{children}</Stack>
    </Paper>
  );
}
