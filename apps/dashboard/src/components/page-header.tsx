import { Anchor, Group, Stack, Text, Title } from '@mantine/core';
import { IconChevronLeft } from '@tabler/icons-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { Link } from 'wouter';
import { TabTitle } from './tab-title.js';

interface PageHeaderProps {
  title: string;
  badge?: ReactNode;
  subtitle: ReactNode;
  /** The list that this page belongs to. */
  parent?: { href: string; label: string };
  /** Buttons. */
  children?: ReactNode;
}

let isFirstPage = true;

export function PageHeader({
  title,
  badge,
  subtitle,
  parent,
  children,
}: PageHeaderProps): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);

  // A new page starts at its heading, as after a real load, unless it has placed the focus itself.
  useEffect(() => {
    if (!isFirstPage && !document.activeElement?.closest('main *, [role="dialog"]')) {
      heading.current?.focus({ preventScroll: true });
      scrollTo(0, 0);
    }
    isFirstPage = false;
  }, []);

  return (
    <div>
      <TabTitle page={title} />
      {parent && (
        <Anchor
          component={Link}
          href={parent.href}
          c="dimmed"
          size="sm"
          display="inline-block"
          mb={6}
        >
          <IconChevronLeft size={14} aria-hidden style={{ verticalAlign: -2, marginLeft: -3 }} />{' '}
          {parent.label}
        </Anchor>
      )}
      <Group justify="space-between" align="flex-start">
        <Stack gap={4} miw={0}>
          <Group gap="sm">
            <Title ref={heading} tabIndex={-1}>
              {title}
            </Title>
            {badge}
          </Group>
          <Text c="dimmed" className="breakable">
            {subtitle}
          </Text>
        </Stack>
        {children && <Group gap="sm">{children}</Group>}
      </Group>
    </div>
  );
}
