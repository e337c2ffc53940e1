import { useDocumentVisibility } from '@mantine/hooks';
import { notifications } from '@mantine/notifications';
import { useEffect } from 'react';
import { isBusy, type ImportState } from '#protocol';
import { useRowgate, useStore } from '../hooks/use-rowgate.js';

/** For an import's page: follows it while it runs, and takes its end as seen once that is in sight. */
export function useWatching(state: ImportState): void {
  const { tracker } = useRowgate();
  const { id } = state;
  const isUnseen = useStore(tracker.unseen).some((each) => each.id === id);
  const visibility = useDocumentVisibility();

  useEffect(() => {
    if (isBusy(state.status)) tracker.follow(state);
  }, [tracker, state]);

  useEffect(() => {
    if (isUnseen && !document.hidden) tracker.markSeen(id);
  }, [tracker, id, isUnseen, visibility]);

  useEffect(() => () => void notifications.hide(id), [id]);
}
