import type { ImportPlan } from '#protocol';

/** What differs when the flow runs in the widget's dialog, for someone else's customers. */
export interface Embedding {
  /** The only importer on offer. */
  importer: string;
  /** Closes the dialog, after asking if something would be lost. */
  close: () => void;
  /** Set if the rows go to the page, and nothing is written. */
  deliver?: (file: File, plan: ImportPlan) => void;
}

/** Whether an earlier import of the same file has any bearing on this one. */
export function isRelevant(
  { sheets }: { sheets: { importer: string }[] },
  embedding: Embedding | undefined,
): boolean {
  if (!embedding) return true;
  return !embedding.deliver && sheets.every(({ importer }) => importer === embedding.importer);
}
