import { useEffect, useMemo } from 'react';
import { draftOutcomeOf, type DraftOutcome } from '../model/draft-outcome.js';
import type { Draft } from '../state/draft.js';
import { useRowgate, useStore } from './use-rowgate.js';

/** How soon a saved mapping is asked for again while the database is away. */
const RECALL_MS = 2000;

/** What a draft would import now. While a page shows that, the draft follows its importers. */
export function useDraftOutcome(draft: Draft): DraftOutcome {
  const state = useStore(draft.state);
  const isOnline = useStore(useRowgate().link).status === 'online';
  const awaitsSaved = state.sheets.some(
    ({ target }) => target.kind === 'importer' && target.awaitsSaved,
  );

  useEffect(() => {
    if (!isOnline) return undefined;
    // Starting the import asks again, and tells of a failure.
    const follow = (): void => void draft.followImporters().catch(() => undefined);
    follow();
    addEventListener('focus', follow);
    const timer = awaitsSaved ? setInterval(follow, RECALL_MS) : undefined;
    return () => {
      removeEventListener('focus', follow);
      clearInterval(timer);
    };
  }, [draft, isOnline, awaitsSaved, state.step]);

  return useMemo(() => draftOutcomeOf(state, draft.face), [draft, state]);
}
