import { recallMapping } from '#client';
import { hasErrorCode, NO_SAVED_MAPPING, type ImporterInfo } from '#protocol';
import type { Target } from '../model/draft-state.js';
import type { ServerLink } from './server-link.js';

/** An importer with the mapping that earlier imports have saved for it. */
export async function recallTarget(rowgate: ServerLink, importer: ImporterInfo): Promise<Target> {
  try {
    return { kind: 'importer', importer, saved: await recallMapping(rowgate, importer) };
  } catch (error) {
    // After any other fault the columns are matched afresh, which is no reason to stop.
    const awaitsSaved = hasErrorCode(error, 'disconnected', 'database_unavailable');
    return { kind: 'importer', importer, saved: NO_SAVED_MAPPING, awaitsSaved };
  }
}
