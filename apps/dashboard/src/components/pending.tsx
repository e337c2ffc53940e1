import { Button, Group, Skeleton, Stack } from '@mantine/core';
import { IconAlertTriangle, IconPlugConnectedX } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Answer } from '../hooks/use-request.js';
import { useRowgate, useStore } from '../hooks/use-rowgate.js';
import { EmptyState } from './empty-state.js';

interface PendingProps {
  /** Such as "the history". */
  what: string;
  answer: Answer<unknown>;
  /** Another way on, for when it fails. */
  children?: ReactNode;
}

/** Stands in for an answer that is on its way, has failed or waits for the connection. */
export function Pending({ what, answer, children }: PendingProps): ReactNode {
  const isOnline = useStore(useRowgate().link).status === 'online';
  if (!isOnline) {
    return (
      <EmptyState icon={IconPlugConnectedX} title="Waiting for the server">
        This page loads {what} as soon as the connection is back. If that takes long, check your
        network and that the server is running.
      </EmptyState>
    );
  }
  if (answer.problem === undefined) return <Loading what={what} />;
  return (
    <div role="alert">
      <EmptyState
        icon={IconAlertTriangle}
        title={`Couldn't load ${what}`}
        action={
          <Group gap="xs" justify="center">
            <Button variant="default" onClick={answer.askAgain}>
              Try again
            </Button>
            {children}
          </Group>
        }
      >
        {answer.problem}
      </EmptyState>
    </div>
  );
}

export function Loading({ what }: { what: string }): ReactNode {
  return (
    <Stack role="status" aria-label={`Loading ${what}`} p="lg" gap="lg">
      {['40%', '100%', '100%', '70%'].map((width, index) => (
        <Skeleton key={index} h={18} w={width} />
      ))}
    </Stack>
  );
}
