import {
  ActionIcon,
  Box,
  Container,
  Group,
  Text,
  useComputedColorScheme,
  useMantineColorScheme,
} from '@mantine/core';
import { IconDatabase, IconMoon, IconSun } from '@tabler/icons-react';
import { type ReactNode, useRef } from 'react';
import { useLocation } from 'wouter';
import type { ServerInfo } from '#protocol';
import { ConnectionLostAlert } from '../components/connection-lost-alert.js';
import { WaitingAlert } from '../components/waiting-alert.js';
import { t } from '../i18n/text.js';
import { MissedEndings } from '../notices/missed-endings.js';
import { Account } from './account.js';
import { Brand } from './brand.js';
import { CrashBoundary } from './crash-boundary.js';
import { Navigation } from './navigation.js';

interface ShellProps {
  server: ServerInfo;
  isOnline: boolean;
  children: ReactNode;
}

const PAGE_WIDTH = 1120;

export function Shell({ server, isOnline, children }: ShellProps): ReactNode {
  const [path] = useLocation();
  const main = useRef<HTMLDivElement>(null);
  return (
    <>
      <a
        className="skip-link"
        href={`#${path}`}
        onClick={(event) => {
          // The hash holds the page's address, so it can't also name a place in the page.
          event.preventDefault();
          main.current?.focus();
        }}
      >
        {t('shell.skipToContent')}
      </a>
      <Box
        component="header"
        bg="var(--mantine-color-body)"
        style={{ boxShadow: '0 1px 0 var(--mantine-color-default-border)' }}
      >
        <Container size={PAGE_WIDTH}>
          <Group h={60} gap="var(--header-gap)" wrap="nowrap">
            <Brand isCompact />
            <Navigation />
            <Group gap={6} c="dimmed" wrap="nowrap" visibleFrom="sm" miw={0}>
              <IconDatabase size={16} aria-hidden />
              <Text size="sm" truncate>
                {server.database}
              </Text>
            </Group>
            <Group gap={2} wrap="nowrap">
              {server.needsToken && <Account user={server.user} />}
              <SchemeSwitch />
            </Group>
          </Group>
        </Container>
      </Box>
      <Container
        component="main"
        ref={main}
        tabIndex={-1}
        size={PAGE_WIDTH}
        py={{ base: 'lg', sm: 40 }}
      >
        {!isOnline && <ConnectionLostAlert>{t('shell.reconnecting')}</ConnectionLostAlert>}
        <WaitingAlert />
        {!path.startsWith('/imports/') && <MissedEndings />}
        <CrashBoundary path={path}>{children}</CrashBoundary>
      </Container>
    </>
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
      aria-label={other === 'dark' ? t('shell.useDarkColours') : t('shell.useLightColours')}
      onClick={() => setColorScheme(other)}
    >
      {other === 'dark' ? <IconMoon size={18} /> : <IconSun size={18} />}
    </ActionIcon>
  );
}
