import { Anchor, Group, Text } from '@mantine/core';
import { IconRefresh } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { ImportState } from '#protocol';

export function RetryLinks({ state: { retryOf, retriedAs } }: { state: ImportState }): ReactNode {
  if (retryOf === undefined && retriedAs === undefined) return null;
  return (
    <Group gap="xs" wrap="nowrap" c="dimmed" px={4}>
      <IconRefresh size={16} aria-hidden style={{ flex: 'none' }} />
      <Text size="sm">
        {retryOf !== undefined && (
          <>
            These are the failed rows of <ImportLink id={retryOf} text="an earlier import" />.{' '}
          </>
        )}
        {retriedAs !== undefined && (
          <>
            The rows that failed here were retried in{' '}
            <ImportLink id={retriedAs} text="a later import" />.
          </>
        )}
      </Text>
    </Group>
  );
}

function ImportLink({ id, text }: { id: string; text: string }): ReactNode {
  return (
    <Anchor component={Link} href={`/imports/${id}`} inherit underline="always">
      {text}
    </Anchor>
  );
}
