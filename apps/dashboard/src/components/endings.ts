import { describeCounts, describeUndo } from '#client';
import { sumCounts, type ImportState } from '#protocol';
import { reasonOf } from '../i18n/server-text.js';
import { t } from '../i18n/text.js';

export interface Ending {
  /** Short enough for a tab. */
  title: string;
  detail: string;
  color: 'teal' | 'yellow' | 'red' | 'gray';
}

/** How an import that is no longer busy came out, for someone who is not on its page. */
export function endingOf(state: ImportState): Ending {
  const { status, undo, dryRun } = state;
  const reason = reasonOf(state);
  const counts = sumCounts(state.sheets);
  const kind = dryRun ? 'dry' : 'real';
  const detail = describeCounts(counts);

  if (undo && reason !== undefined)
    return { title: t('endings.undoStopped'), detail: reason, color: 'red' };
  if (undo) {
    const color = undo.leftAlone > 0 ? 'yellow' : 'teal';
    return { title: t('endings.importUndone'), detail: describeUndo(undo), color };
  }
  if (status === 'cancelled')
    return { title: t('endings.cancelled', { kind }), detail, color: 'gray' };
  if (status === 'failed')
    return { title: t('endings.failed', { kind }), detail: reason ?? detail, color: 'red' };
  if (status === 'interrupted') {
    return {
      title: t('endings.interrupted', { kind }),
      detail: t('endings.needsFile'),
      color: 'yellow',
    };
  }
  if (counts.failed === 0)
    return { title: t('endings.completed', { kind }), detail, color: 'teal' };
  return {
    title: t('endings.someFailed', { kind, failed: counts.failed }),
    detail,
    color: 'yellow',
  };
}
