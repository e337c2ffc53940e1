import { useEffect, useState } from 'react';
import {
  hasErrorCode,
  messageOf,
  type RequestName,
  type RequestOf,
  type ResultOf,
} from '#protocol';
import { useRowgate, useStore } from './use-rowgate.js';

export interface Answer<Result> {
  /** The latest result. It stays while a newer one is on its way. */
  result?: Result;
  problem?: string;
  /** Whether the problem is that the database is away. */
  isOutage?: boolean;
  /** Whether the answer is to the request as it now stands. */
  isCurrent: boolean;
  askAgain: () => void;
}

/** Asks the server, and again when the request or `version` changes or the connection returns. */
export function useRequest<Name extends RequestName>(
  name: Name,
  request: RequestOf<Name> | undefined,
  version?: unknown,
): Answer<ResultOf<Name>> {
  const rowgate = useRowgate();
  const isOnline = useStore(rowgate.link).status === 'online';
  const key = request && JSON.stringify(request);
  const [answer, setAnswer] = useState<Partial<Answer<ResultOf<Name>>> & { key?: string }>({});
  const [attempt, setAttempt] = useState(0);

  useEffect(() => {
    if (key === undefined || !isOnline) return undefined;
    let isWanted = true;
    rowgate.request(name, JSON.parse(key) as RequestOf<Name>).then(
      (result) => isWanted && setAnswer({ key, result }),
      (error: unknown) => {
        const isOutage = hasErrorCode(error, 'database_unavailable');
        if (isWanted) setAnswer({ key, problem: messageOf(error), isOutage });
      },
    );
    return () => {
      isWanted = false;
    };
  }, [rowgate, name, key, version, attempt, isOnline]);

  return {
    result: answer.result,
    problem: answer.problem,
    isOutage: answer.isOutage,
    isCurrent: key !== undefined && answer.key === key,
    askAgain: () => setAttempt((count) => count + 1),
  };
}
