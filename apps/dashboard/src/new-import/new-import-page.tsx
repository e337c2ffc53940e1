import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { ServerInfo } from '#protocol';
import type { Draft } from '../plan/draft.js';
import { PlanPage } from '../plan/plan-page.js';
import { FileStep } from './file-step.js';

export function NewImportPage({ server }: { server: ServerInfo }): ReactNode {
  const [draft, setDraft] = useState<Draft>();
  const open = useRef<Draft>(undefined);
  // A draft holds its file open in the worker, which must not outlast the page.
  useEffect(() => () => open.current?.close(), []);

  function show(next: Draft | undefined): void {
    open.current?.close();
    open.current = next;
    setDraft(next);
  }

  if (!draft) return <FileStep hasSamples={server.samples} onOpened={show} />;
  return (
    <PlanPage
      draft={draft}
      canCreateTables={server.canCreateTables}
      onBack={() => show(undefined)}
    />
  );
}
