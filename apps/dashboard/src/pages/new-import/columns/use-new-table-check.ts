import { useEffect, useState } from 'react';
import type { NewTableCheck, NewTableFindings } from '#client';
import { errorText } from '../../../i18n/server-text.js';
import type { DraftOutcome } from '../../../model/draft-outcome.js';
import type { Draft } from '../../../state/draft.js';

export interface NewTableReport {
  isChecking: boolean;
  /** By sheet. They stay while newer ones are on their way. */
  findings: (NewTableFindings | undefined)[];
  problem?: string;
}

/** Reads each sheet for a new table again whenever its types, key or edits change. */
export function useNewTableCheck(draft: Draft, { sheets, plan }: DraftOutcome): NewTableReport {
  const checks = sheets.map(({ readiness }) =>
    plan && readiness.status === 'ready' ? readiness.check : undefined,
  );
  // As text, so that a change which does not bear on them starts no new pass.
  const wanted = checks.some(Boolean) ? JSON.stringify(checks) : undefined;
  const [answer, setAnswer] = useState<Omit<NewTableReport, 'isChecking'> & { asked: string }>();

  useEffect(() => {
    if (wanted === undefined) return undefined;
    let isWanted = true;
    const passes = (JSON.parse(wanted) as (NewTableCheck | null)[]).map(async (check, index) =>
      check ? draft.checkNewTable(index, check) : undefined,
    );
    Promise.all(passes).then(
      (findings) => isWanted && setAnswer({ asked: wanted, findings }),
      (error: unknown) =>
        isWanted && setAnswer({ asked: wanted, findings: [], problem: errorText(error) }),
    );
    return () => {
      isWanted = false;
    };
  }, [draft, wanted]);

  if (wanted === undefined) return { isChecking: false, findings: [] };
  return { findings: [], ...answer, isChecking: answer?.asked !== wanted };
}
