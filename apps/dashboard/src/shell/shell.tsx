import {
  ActionIcon,
  Alert,
  Box,
  Button,
  Container,
  Group,
  Text,
  useComputedColorScheme,
  useMantineColorScheme,
} from '@mantine/core';
import { IconDatabase, IconMoon, IconPlugConnectedX, IconSun } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import type { ServerInfo } from '#protocol';
import { Brand } from './brand.js';

interface ShellProps {
  server: ServerInfo;
  isOnline: boolean;
  children: ReactNode;
}

const PAGE_WIDTH = 1120;

export function Shell({ server, isOnline, children }: ShellProps): ReactNode {
  const [path] = useLocation();
  return (
    <>
      <Box
        component="header"
        bg="var(--mantine-color-body)"
        style={{ boxShadow: '0 1px 0 var(--mantine-color-default-border)' }}
      >
        <Container size={PAGE_WIDTH}>
          <Group h={60} gap="lg" wrap="nowrap">
            <Brand isCompact />
            <Group component="nav" gap={4} wrap="nowrap" mr="auto">
              <Tab href="/" label="New import" isCurrent={path === '/'} />
              <Tab href="/imports" label="History" isCurrent={path.startsWith('/imports')} />
            </Group>
            <Group gap={6} c="dimmed" wrap="nowrap" visibleFrom="sm" miw={0}>
              <IconDatabase size={16} aria-hidden />
              <Text size="sm" truncate>
                {server.database}
              </Text>
            </Group>
            <SchemeSwitch />
          </Group>
        </Container>
      </Box>
      <Container component="main" size={PAGE_WIDTH} py={{ base: 'lg', sm: 40 }}>
        {!isOnline && (
          <Alert color="yellow" mb="lg" icon={<IconPlugConnectedX />} title="Connection lost">
            Trying to reach the server again. Keep this tab open: a running import goes on from
            where it stopped.
          </Alert>
        )}
        {children}
      </Container>
    </>
  );
}

function Tab({
  href,
  label,
  isCurrent,
}: {
  href: string;
  label: string;
  isCurrent: boolean;
}): ReactNode {
  return (
    <Button
      component={Link}
      href={href}
      px="sm"
      variant={isCurrent ? 'light' : 'subtle'}
      color={isCurrent ? undefined : 'gray'}
      aria-current={isCurrent ? 'page' : undefined}
    >
      {label}
    </Button>
  );
}

function SchemeSwitch(): ReactNode {
  const { setColorScheme } = useMantineColorScheme();
  const other = useComputedColorScheme() === 'dark' ? 'light' : 'dark';
  return (
    <ActionIcon
      variant="subtle"
      color="gray"
      size="lg"
      aria-label={`Use ${other} colours`}
      onClick={() => setColorScheme(other)}
    >
      {other === 'dark' ? <IconMoon size={18} /> : <IconSun size={18} />}
    </ActionIcon>
  );
}
