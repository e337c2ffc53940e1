import { useLocation } from 'wouter';
import type { FileOptions } from '#protocol';
import { useAction, type Action } from '../../hooks/use-action.js';
import { useRowgate } from '../../hooks/use-rowgate.js';
import { Draft } from '../../state/draft.js';
import { findUnfinished } from './find-unfinished.js';

/** Makes a draft of a file, or goes on with the import of it that a reload has cut short. */
export function useOpenFile(onOpened: (draft: Draft) => void): Action<[File, FileOptions?]> {
  const rowgate = useRowgate();
  const [, navigate] = useLocation();
  return useAction(async (file: File, options?: FileOptions) => {
    const unfinished = await findUnfinished(rowgate, file);
    if (!unfinished) return onOpened(await Draft.open(rowgate, file, options));
    await rowgate.send(unfinished.id, file);
    navigate(`/imports/${unfinished.id}`);
  });
}
