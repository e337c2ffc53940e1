import { Anchor, Group, Text } from '@mantine/core';
import { IconRefresh } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { ImportState } from '#protocol';
import { rich } from '../../i18n/text.js';

export function RetryLinks({ state: { retryOf, retriedAs } }: { state: ImportState }): ReactNode {
  if (retryOf === undefined && retriedAs === undefined) return null;
  return (
    <Group gap="xs" wrap="nowrap" c="dimmed" px={4}>
      <IconRefresh size={16} aria-hidden style={{ flex: 'none' }} />
      <Text size="sm">
        {retryOf !== undefined && rich('retryLinks.earlier', { link: linkTo(retryOf) })}{' '}
        {retriedAs !== undefined && rich('retryLinks.later', { link: linkTo(retriedAs) })}
      </Text>
    </Group>
  );
}

function linkTo(id: string): (text: ReactNode) => ReactNode {
  return (text) => (
    <Anchor component={Link} href={`/imports/${id}`} inherit underline="always">
      {text}
    </Anchor>
  );
}
