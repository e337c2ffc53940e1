import { useState, type ReactNode } from 'react';
import { useRequest } from '../state/use-request.js';
import type { Preview } from '../worker/import-worker.js';
import { ColumnsStep } from './columns-step.js';
import { FileStep } from './file-step.js';

export interface ChosenFile {
  file: File;
  preview: Preview;
}

export function NewImportPage({ hasSamples }: { hasSamples: boolean }): ReactNode {
  const [chosen, setChosen] = useState<ChosenFile>();
  const importers = useRequest('importers', {}, chosen);

  if (!chosen || !importers.result) {
    return <FileStep hasSamples={hasSamples} problem={importers.problem} onChosen={setChosen} />;
  }
  return (
    <ColumnsStep chosen={chosen} importers={importers.result} onBack={() => setChosen(undefined)} />
  );
}
