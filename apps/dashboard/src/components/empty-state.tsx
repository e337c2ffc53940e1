import { Box, Stack, Text, ThemeIcon } from '@mantine/core';
import type { Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';

interface EmptyStateProps {
  icon: Icon;
  title: string;
  /** What to do next. */
  children: ReactNode;
  action?: ReactNode;
}

export function EmptyState({ icon: Picture, title, children, action }: EmptyStateProps): ReactNode {
  return (
    <Stack align="center" gap={4} px="md" py={48} ta="center">
      <ThemeIcon size={48} radius="xl" variant="light" color="gray" mb="xs">
        <Picture size={24} stroke={1.6} aria-hidden />
      </ThemeIcon>
      <Text fw={600} className="breakable">
        {title}
      </Text>
      <Text c="dimmed" size="sm" maw={440} className="breakable">
        {children}
      </Text>
      {action && <Box mt="sm">{action}</Box>}
    </Stack>
  );
}
