import { Alert, Button } from '@mantine/core';
import { IconArrowRight, IconInfoCircle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { hasEnded, type ImportState } from '#protocol';
import type { Launch } from '../../components/use-launch.js';
import { useDraftOutcome } from '../../hooks/use-draft-outcome.js';
import { useRowgate, useStore } from '../../hooks/use-rowgate.js';
import { t } from '../../i18n/text.js';
import type { Draft } from '../../state/draft.js';

/** The draft that this dry run tried, if the tab still has it. */
export function useDraftOf({ id }: ImportState): Draft | undefined {
  const draft = useStore(useRowgate().draft);
  return draft?.state.get().dryRuns.has(id) ? draft : undefined;
}

export function DryRunActions({ draft, launch }: { draft: Draft; launch: Launch }): ReactNode {
  const { plan, newTables } = useDraftOutcome(draft);
  return (
    <>
      <Button component={Link} href="/" variant="default">
        {t('importActions.changeTheSettings')}
      </Button>
      <Button
        rightSection={<IconArrowRight size={18} />}
        loading={launch.isBusy}
        disabled={!plan || newTables.length > 0}
        onClick={() => launch.run(draft.file, (id) => draft.finishPlan(id))}
      >
        {t('importActions.importForReal')}
      </Button>
    </>
  );
}

/** Says why a dry run can't be repeated for real, or would not be repeated as it ran. */
export function DryRunNotice({ state }: { state: ImportState }): ReactNode {
  const draft = useDraftOf(state);
  if (!state.dryRun || !hasEnded(state.status)) return null;
  if (draft) return <ChangeNotice draft={draft} id={state.id} />;
  return <Notice title={t('dryRunNotice.goneTitle')} text={t('dryRunNotice.gone')} />;
}

function ChangeNotice({ draft, id }: { draft: Draft; id: string }): ReactNode {
  const { plan, obstacle, newTables } = useDraftOutcome(draft);
  const { dryRuns, importerChanges } = useStore(draft.state);
  const title = t('dryRunNotice.changedTitle');
  if (obstacle !== undefined)
    return <Notice title={title} text={t('dryRunNotice.blocked', { obstacle })} />;
  // Its warnings are on the page of the settings.
  if (newTables.length > 0) return <Notice title={title} text={t('dryRunNotice.newTable')} />;
  const isAsTried = JSON.stringify(dryRuns.get(id)) === JSON.stringify({ plan, importerChanges });
  return isAsTried ? null : <Notice title={title} text={t('dryRunNotice.changed')} />;
}

function Notice({ title, text }: { title: string; text: string }): ReactNode {
  return (
    <Alert color="yellow" icon={<IconInfoCircle />} title={title}>
      {text}
    </Alert>
  );
}
