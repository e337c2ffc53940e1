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
      // The connection retries by itself, and knows better than the browser whether it is up.
      retry: false,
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
  const { data, error, refetch } = useQuery(
    {
      queryKey: [name, asked, version],
      queryFn: request
        ? async () => ({ asked, result: await rowgate.request(name, request) })
        : skipToken,
      enabled: isOnline,
      placeholderData: keepPreviousData,
      refetchInterval: everyMs,
    },
    client,
  );
  return {
    result: error ? undefined : data?.result,
    problem: error ? errorText(error) : undefined,
    isOutage: hasErrorCode(error, 'database_unavailable'),
    isCurrent: error !== null || (data !== undefined && data.asked === asked),
    askAgain: () => void refetch(),
  };
}
