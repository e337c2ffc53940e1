import { Badge, Button, Group, VisuallyHidden } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { useRowgate, useStore } from '../hooks/use-rowgate.js';
import { t } from '../i18n/text.js';

export function Navigation(): ReactNode {
  const [path] = useLocation();
  const section = path.split('/')[1];
  const unseen = useStore(useRowgate().tracker.unseen).length;
  return (
    <Group component="nav" aria-label={t('navigation.main')} gap={2} wrap="nowrap" mr="auto">
      <Tab href="/" isCurrent={path === '/'}>
        {t('navigation.newImport')}
      </Tab>
      <Tab href="/imports" isCurrent={section === 'imports'}>
        {t('navigation.history')}
        {unseen > 0 && (
          <Badge component="span" variant="filled" size="sm" px={6} ml={6} miw="max-content">
            {unseen}
            <VisuallyHidden> {t('navigation.new')}</VisuallyHidden>
          </Badge>
        )}
      </Tab>
      <Tab href="/importers" isCurrent={section === 'importers'}>
        {t('navigation.importers')}
      </Tab>
    </Group>
  );
}

interface TabProps {
  href: string;
  isCurrent: boolean;
  children: ReactNode;
}

function Tab({ href, isCurrent, children }: TabProps): ReactNode {
  return (
    <Button
      component={Link}
      href={href}
      px={{ base: 6, xs: 'sm' }}
      fz={{ base: 13, xs: 'sm' }}
      variant={isCurrent ? 'light' : 'subtle'}
      color={isCurrent ? undefined : 'gray'}
      aria-current={isCurrent ? 'page' : undefined}
    >
      {children}
    </Button>
  );
}
