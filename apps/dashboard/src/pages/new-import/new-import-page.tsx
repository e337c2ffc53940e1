import type { ReactNode } from 'react';
import type { ServerInfo } from '#protocol';
import { useRowgate, useStore } from '../../hooks/use-rowgate.js';
import { FileStep } from './file-step.js';
import { PlanPage } from './plan-page.js';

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
