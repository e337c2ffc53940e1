import { Alert, Button, FileButton, Stack, Text } from '@mantine/core';
import { IconAlertTriangle, IconCircleCheck, IconInfoCircle } from '@tabler/icons-react';
import { useRef, type ReactNode } from 'react';
import { hasEnded, isFullyParked, type ImportState } from '#protocol';
import { useAction } from '../../hooks/use-action.js';
import { useRowgate, useStore } from '../../hooks/use-rowgate.js';
import { reasonOf } from '../../i18n/server-text.js';
import { t } from '../../i18n/text.js';
import { noticeFor, type Notice } from './notices.js';

const ICONS: Record<Notice['color'], ReactNode> = {
  teal: <IconCircleCheck />,
  gray: <IconInfoCircle />,
  brand: <IconInfoCircle />,
  yellow: <IconAlertTriangle />,
  red: <IconAlertTriangle />,
};

/** Says where an import stands in a sentence, and what can be done next. */
export function OutcomeNotice({ state }: { state: ImportState }): ReactNode {
  const rowgate = useRowgate();
  const sending = useStore(rowgate.sending).get(state.id);
  const reversal = useStore(rowgate.reversing).get(state.id);
  if (reversal === 'cancel' && !hasEnded(state.status))
    return <NoticeAlert color="brand" text={t('notices.cancelling')} />;
  if (reversal === 'undoWithRetries' && state.retriedAs !== undefined)
    return <NoticeAlert color="brand" text={t('notices.undoingRetry')} />;

  const isAbandonedHere =
    sending?.status === 'stopped' && !hasEnded(state.status) && !isFullyParked(state);
  if (sending?.status !== 'sending' && (state.status === 'interrupted' || isAbandonedHere)) {
    return <ResumeOffer state={state} cause={sending?.problem ?? reasonOf(state)} />;
  }
  const notice = noticeFor(state);
  return notice && <NoticeAlert {...notice} />;
}

function NoticeAlert({ color, text }: Notice): ReactNode {
  return (
    <Alert color={color} icon={ICONS[color]}>
      {text}
    </Alert>
  );
}

function ResumeOffer({ state, cause }: { state: ImportState; cause?: string }): ReactNode {
  const rowgate = useRowgate();
  const resume = useAction((file?: File) => rowgate.send(state.id, file));
  const reset = useRef<() => void>(null);
  const needsFile = state.retryOf === undefined;
  return (
    <Alert color="yellow" icon={<IconAlertTriangle />} title={t('outcomeNotice.interrupted')}>
      <Stack gap="sm" align="flex-start">
        <Text size="sm">
          {cause} {needsFile && t('outcomeNotice.chooseSameFile')} {t('outcomeNotice.exactlyOnce')}
        </Text>
        {needsFile ? (
          <FileButton
            resetRef={reset}
            onChange={(file) => {
              if (file) resume.run(file);
              // Otherwise choosing the same path again would go unnoticed.
              reset.current?.();
            }}
            inputProps={{ 'aria-label': t('outcomeNotice.fileLabel') }}
          >
            {(props) => (
              <Button {...props} variant="default" loading={resume.isBusy}>
                {t('outcomeNotice.choose', { file: state.file.name })}
              </Button>
            )}
          </FileButton>
        ) : (
          <Button variant="default" loading={resume.isBusy} onClick={() => resume.run()}>
            {t('outcomeNotice.goOn')}
          </Button>
        )}
      </Stack>
    </Alert>
  );
}
