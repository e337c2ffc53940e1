import { useDocumentVisibility } from '@mantine/hooks';
import { notifications } from '@mantine/notifications';
import { useEffect } from 'react';
import { isBusy, type ImportState } from '#protocol';
import { useRowgate, useStore } from '../hooks/use-rowgate.js';

/** For an import's page: follows it while it runs, and takes its end as seen once that is in sight. */
export function useWatching(state: ImportState): void {
  const { follower } = useRowgate();
  const { id } = state;
  const isUnseen = useStore(follower.unseen).some((each) => each.id === id);
  const visibility = useDocumentVisibility();

  useEffect(() => {
    if (isBusy(state.status)) follower.follow(state);
  }, [follower, state]);

  useEffect(() => {
    if (isUnseen && !document.hidden) follower.markSeen(id);
  }, [follower, id, isUnseen, visibility]);

  useEffect(() => () => void notifications.hide(id), [id]);
}
