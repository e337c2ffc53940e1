import { Group, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactNode } from 'react';

interface PageHeaderProps {
  title: string;
  badge?: ReactNode;
  subtitle: ReactNode;
  /** Buttons. */
  children?: ReactNode;
}

export function PageHeader({ title, badge, subtitle, children }: PageHeaderProps): ReactNode {
  useDocumentTitle(`${title} · Rowgate`);
  return (
    <Group justify="space-between" align="flex-start">
      <Stack gap={4} miw={0}>
        <Group gap="sm">
          <Title>{title}</Title>
          {badge}
        </Group>
        <Text c="dimmed">{subtitle}</Text>
      </Stack>
      <Group gap="sm">{children}</Group>
    </Group>
  );
}
