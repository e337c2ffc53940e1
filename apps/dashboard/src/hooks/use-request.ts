import { keepPreviousData, QueryClient, skipToken, useQuery } from '@tanstack/react-query';
import { hasErrorCode, type RequestName, type RequestOf, type ResultOf } from '#protocol';
import { errorText } from '../i18n/server-text.js';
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

interface Reply<Result> {
  asked: string | undefined;
  result?: Result;
  error?: unknown;
}

interface Refresh {
  /** The request is made again when this changes. */
  version?: unknown;
  everyMs?: number | false;
}

const client = new QueryClient({
  defaultOptions: {
    queries: {
      // A page must never open on an old answer, or on that of whoever was signed in before.
      gcTime: 0,
      // The connection knows better than the browser whether it is up.
      networkMode: 'always',
      refetchOnWindowFocus: false,
      refetchIntervalInBackground: true,
    },
  },
});

/** Asks the server, and again when the request changes or the connection returns. */
export function useRequest<Name extends RequestName>(
  name: Name,
  request: RequestOf<Name> | undefined,
  { version, everyMs }: Refresh = {},
): Answer<ResultOf<Name>> {
  const rowgate = useRowgate();
  const isOnline = useStore(rowgate.link).status === 'online';
  const asked = JSON.stringify(request);
  // A refusal is an answer too. As an error it would give way to an older result during each refetch.
  const ask = (body: RequestOf<Name>): Promise<Reply<ResultOf<Name>>> =>
    rowgate.request(name, body).then(
      (result) => ({ asked, result }),
      (error: unknown) => ({ asked, error }),
    );
  const { data, refetch } = useQuery(
    {
      queryKey: [name, asked, version],
      queryFn: request ? () => ask(request) : skipToken,
      enabled: isOnline,
      placeholderData: keepPreviousData,
      refetchInterval: everyMs,
    },
    client,
  );
  return {
    result: data?.result,
    problem: data?.error === undefined ? undefined : errorText(data.error),
    isOutage: hasErrorCode(data?.error, 'database_unavailable'),
    isCurrent: data !== undefined && data.asked === asked,
    askAgain: () => void refetch(),
  };
}
