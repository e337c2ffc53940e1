import { hasEnded, isFullyParked, type ImportState } from '#protocol';
import { isRelevant } from '../../state/embedding.js';
import type { Rowgate } from '../../state/rowgate.js';

/** The import of this very file that this tab was sending when it was reloaded, if there is one. */
export async function findUnfinished(
  rowgate: Rowgate,
  file: File,
): Promise<ImportState | undefined> {
  for (const id of rowgate.sentHere.all().toReversed()) {
    if (rowgate.sending.get().get(id)?.status === 'sending') continue;
    const details = await rowgate.request('status', { id }).catch(() => undefined);
    const state = details?.state;
    const needsFile = state && !hasEnded(state.status) && !isFullyParked(state) && !state.dryRun;
    if (!needsFile || state.file.size !== file.size) continue;
    if (!isRelevant(state, rowgate.embedding)) continue;
    if (state.file.fingerprint === (await rowgate.worker.fingerprint(file))) return state;
  }
  return undefined;
}
