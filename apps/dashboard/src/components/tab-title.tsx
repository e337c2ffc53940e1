import { useDocumentTitle, useDocumentVisibility } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { overallProgress } from '#client';
import { useRowgate, useStore } from '../hooks/use-rowgate.js';
import { endingOf } from './endings.js';

/** Names the tab after its page, behind the progress of what runs or a result that is out of sight. */
export function TabTitle({ page }: { page: string }): ReactNode {
  const { tracker } = useRowgate();
  const running = useStore(tracker.running).at(-1);
  const ended = useStore(tracker.lastEnded);
  const isUnseen = useStore(tracker.unseen).some(({ id }) => id === ended?.id);
  const isHidden = useDocumentVisibility() === 'hidden';

  let parts = [page];
  if (ended && isUnseen && isHidden) parts = [endingOf(ended).title, ended.file.name];
  else if (running) parts = [`${Math.floor(overallProgress(running) * 100)}%`, page];
  useDocumentTitle([...parts, 'Rowgate'].join(' · '));
  return null;
}
