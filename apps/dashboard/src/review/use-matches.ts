import { useEffect, useState } from 'react';
import type { Search } from '#client';
import { useStore } from '../hooks/use-rowgate.js';
import { errorText } from '../i18n/server-text.js';
import type { Matches, RowFilter } from '../model/review-types.js';
import type { ReviewSession } from '../state/review-session.js';

/** A search reads every row, so it waits for a pause in the typing. */
const PAUSE_MS = 150;

interface Found {
  matches?: Matches;
  problem?: string;
}

/** Gives nothing while it counts, so that an old count is never applied. `search` must be stable. */
export function useMatches(
  session: ReviewSession,
  sheet: number,
  search: Search | undefined,
  filter: RowFilter,
): Found {
  const histories = useStore(session.histories);
  const [answer, setAnswer] = useState<{ question: unknown[]; found: Found }>();
  useEffect(() => {
    if (!search) return undefined;
    let isWanted = true;
    const show = (found: Found): void => {
      if (isWanted) setAnswer({ question: [search, filter, histories], found });
    };
    const timer = setTimeout(() => {
      session.find(sheet, search, filter).then(
        (matches) => show({ matches }),
        (error: unknown) => show({ problem: errorText(error) }),
      );
    }, PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [session, sheet, search, filter, histories]);

  const question = [search, filter, histories];
  return answer?.question.every((part, at) => part === question[at]) ? answer.found : {};
}
