import { ActionIcon, Tooltip } from '@mantine/core';
import { IconArrowBackUp, IconArrowForwardUp } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useStore } from '../hooks/use-rowgate.js';
import { t } from '../i18n/text.js';
import type { ReviewSession } from '../state/review-session.js';
import { useShortcuts } from './use-shortcuts.js';

export function UndoButtons({
  session,
  sheet,
}: {
  session: ReviewSession;
  sheet: number;
}): ReactNode {
  const { past = [], future = [] } = useStore(session.histories)[sheet] ?? {};
  const [undo, redo] = [() => session.undo(sheet), () => session.redo(sheet)];
  useShortcuts({ 'mod+Z': undo, 'mod+shift+Z': redo, 'mod+Y': redo });
  return (
    <>
      <Tooltip label={t('sheetReviewPanel.undoTheEdit')}>
        <ActionIcon
          variant="default"
          aria-label={t('sheetReviewPanel.undoTheEdit')}
          disabled={past.length === 0}
          onClick={undo}
        >
          <IconArrowBackUp size={16} />
        </ActionIcon>
      </Tooltip>
      <Tooltip label={t('sheetReviewPanel.redoTheEdit')}>
        <ActionIcon
          variant="default"
          aria-label={t('sheetReviewPanel.redoTheEdit')}
          disabled={future.length === 0}
          onClick={redo}
        >
          <IconArrowForwardUp size={16} />
        </ActionIcon>
      </Tooltip>
    </>
  );
}
