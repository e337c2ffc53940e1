import { Box, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useStore } from '../hooks/use-rowgate.js';
import type { ReviewSession } from '../state/review-session.js';

/** What the last action did to the cells, or why it did nothing. */
export function OutcomeText({ session }: { session: ReviewSession }): ReactNode {
  const outcome = useStore(session.outcome);
  return (
    <Box flex="1 1 120px" ta="right" className="breakable">
      <Text size="xs" c="red" fw={500} role="alert">
        {outcome?.isRefusal && outcome.text}
      </Text>
      <Text size="xs" c="dimmed" aria-live="polite">
        {!outcome?.isRefusal && outcome?.text}
      </Text>
    </Box>
  );
}
