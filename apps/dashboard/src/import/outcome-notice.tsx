import { Alert, Button, FileButton, Stack, Text } from '@mantine/core';
import { IconAlertTriangle, IconCircleCheck, IconInfoCircle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { formatCount, formatDuration, formatRows } from '#client';
import { sumCounts, type ImportState } from '#protocol';
import { ProblemAlert } from '../parts/problem-alert.js';
import { useAction } from '../state/use-action.js';
import { useRowgate, useStore } from '../state/use-rowgate.js';

/** Says where an import stands in a sentence, and what can be done next. */
export function OutcomeNotice({ state }: { state: ImportState }): ReactNode {
  const sending = useStore(useRowgate().sending).get(state.id);
  const { read, created, failed } = sumCounts(state.sheets);
  const kept = `${formatRows(created)} had been created, and ${created === 1 ? 'stays' : 'stay'} in the database.`;

  switch (state.status) {
    case 'completed': {
      const took = formatDuration((state.updatedAt - state.startedAt) / 1000);
      return failed === 0 ? (
        <Alert color="teal" icon={<IconCircleCheck />}>
          {read === 0
            ? 'The file has no rows below its header.'
            : `Every row went in: ${formatRows(read)} in ${took}.`}
        </Alert>
      ) : (
        <Alert color="yellow" icon={<IconAlertTriangle />}>
          {formatCount(read - failed)} of {formatRows(read)} went in, in {took}. The rest are listed
          below, each with its reason.
        </Alert>
      );
    }
    case 'cancelled':
      return (
        <Alert color="gray" icon={<IconInfoCircle />}>
          The import was cancelled. {kept}
        </Alert>
      );
    case 'failed':
      return (
        <ProblemAlert title="The import broke off" problem={`${state.reason ?? ''} ${kept}`} />
      );
    case 'interrupted':
    case 'running':
      if (sending?.status === 'sending') return null;
      if (state.status === 'running' && !sending) return null;
      return <ResumeOffer state={state} cause={sending?.problem ?? state.reason} />;
  }
}

function ResumeOffer({ state, cause }: { state: ImportState; cause?: string }): ReactNode {
  const rowgate = useRowgate();
  const resume = useAction((file: File) => rowgate.send(state.id, file));
  return (
    <Alert color="yellow" icon={<IconAlertTriangle />} title="The import stopped before its end">
      <Stack gap="sm" align="flex-start">
        <Text size="sm">
          {cause} Choose the same file to go on where it stopped. No row will go in twice.
        </Text>
        <FileButton
          onChange={(file) => file && resume.run(file)}
          inputProps={{ 'aria-label': 'File to resume with' }}
        >
          {(props) => (
            <Button {...props} variant="default" loading={resume.isBusy}>
              Choose {state.file.name}
            </Button>
          )}
        </FileButton>
      </Stack>
    </Alert>
  );
}
