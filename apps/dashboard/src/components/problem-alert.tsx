import { Alert } from '@mantine/core';
import { IconAlertCircle } from '@tabler/icons-react';
import type { ReactNode } from 'react';

/** Shows nothing while there is no problem. */
export function ProblemAlert({ title, problem }: { title?: string; problem?: string }): ReactNode {
  if (problem === undefined) return null;
  return (
    <Alert color="red" icon={<IconAlertCircle />} title={title}>
      {problem}
    </Alert>
  );
}
