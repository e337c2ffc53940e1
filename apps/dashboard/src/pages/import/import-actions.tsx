import { Button } from '@mantine/core';
import { IconArrowRight } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { hasEnded, isBusy } from '#protocol';
import type { Launch } from '../../components/use-launch.js';
import { useRowgate, useStore } from '../../hooks/use-rowgate.js';
import { t } from '../../i18n/text.js';
import { NotifyButton } from '../../notices/notify-button.js';
import { CancelButton } from './cancel-button.js';
import type { CommandProps } from './command.js';
import { UndoButton } from './undo-button.js';

interface ImportActionsProps extends CommandProps {
  launch: Launch;
}

export function ImportActions({ state, command, launch }: ImportActionsProps): ReactNode {
  const { embedding } = useRowgate();
  const lastDryRun = useStore(useRowgate().lastDryRun);
  if (!hasEnded(state.status)) {
    return (
      <>
        {isBusy(state.status) && !embedding && <NotifyButton />}
        <CancelButton state={state} command={command} />
      </>
    );
  }
  if (lastDryRun?.id === state.id) {
    return (
      <>
        <Button component={Link} href="/" variant="default">
          {t('importActions.changeTheSettings')}
        </Button>
        <Button
          rightSection={<IconArrowRight size={18} />}
          loading={launch.isBusy}
          onClick={() => launch.run(lastDryRun.file, () => ({ ...lastDryRun.plan, dryRun: false }))}
        >
          {t('importActions.importForReal')}
        </Button>
      </>
    );
  }
  return (
    <>
      <UndoButton state={state} command={command} />
      <Button component={Link} href="/" variant={embedding && 'default'}>
        {t('importActions.importAnotherFile')}
      </Button>
      {embedding && <Button onClick={embedding.close}>{t('importActions.done')}</Button>}
    </>
  );
}
