import type { ReactNode } from 'react';
import type { ServerInfo } from '#protocol';
import { PlanPage } from '../plan/plan-page.js';
import { useRowgate, useStore } from '../state/use-rowgate.js';
import { FileStep } from './file-step.js';

export function NewImportPage({ server }: { server: ServerInfo }): ReactNode {
  const rowgate = useRowgate();
  const draft = useStore(rowgate.draft);
  if (!draft)
    return <FileStep hasSamples={server.samples} onOpened={(opened) => rowgate.setDraft(opened)} />;
  return (
    <PlanPage
      draft={draft}
      canCreateTables={server.canCreateTables}
      onBack={() => rowgate.setDraft(undefined)}
    />
  );
}
