import { useDebouncedValue, useThrottledValue } from '@mantine/hooks';
import { useEffect } from 'react';
import type { ImportPage, ListRequest } from '#protocol';
import { useRequest, type Answer } from '../../hooks/use-request.js';
import { useRowgate, useStore } from '../../hooks/use-rowgate.js';

/** Imports that other servers run on the same database send this one no events. */
const POLL_MS = 5000;
const TYPING_MS = 200;
const REFRESH_MS = 400;

/** A page of the history, kept up to date. */
export function useHistory(request: ListRequest): Answer<ImportPage> {
  const rowgate = useRowgate();
  const known = useStore(rowgate.imports);
  const [search] = useDebouncedValue(request.search, TYPING_MS);
  // Which imports belong on a page changes only when one starts or changes its status.
  const statuses = [...known.values()].flatMap(({ review, status }) => (review ? [] : status));
  const version = useThrottledValue(statuses.join(), REFRESH_MS);
  const answer = useRequest('list', { ...request, search }, { version, everyMs: POLL_MS });
  const { result } = answer;

  useEffect(() => {
    if (result) rowgate.remember(...result.imports);
  }, [rowgate, result]);

  return {
    ...answer,
    isCurrent: answer.isCurrent && search === request.search,
    result: result && {
      ...result,
      imports: result.imports.map((state) => known.get(state.id) ?? state),
    },
  };
}
