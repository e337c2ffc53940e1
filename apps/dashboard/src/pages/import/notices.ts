import { formatDuration } from '#client';
import { render } from '#messages';
import { isFullyParked, sumCounts, whyNoUndo, type ImportState } from '#protocol';
import { blindSpotsOf, reasonOf } from '../../i18n/server-text.js';
import { t } from '../../i18n/text.js';

export interface Notice {
  color: 'teal' | 'yellow' | 'red' | 'gray' | 'brand';
  text: string;
}

export function noticeFor(state: ImportState): Notice | undefined {
  const { status, undo, background } = state;
  const reason = reasonOf(state);
  if (undo && reason !== undefined) return { color: 'red', text: reason };
  if (state.queuePlace) {
    const tab =
      status === 'undoing' || isFullyParked(state)
        ? t('notices.mayCloseTab')
        : t('notices.keepTabOpen');
    return {
      color: 'brand',
      text: sentences(t('notices.waiting', { place: state.queuePlace }), tab),
    };
  }
  switch (status) {
    case 'receiving':
      return {
        color: 'brand',
        text: t('notices.receiving'),
      };
    case 'running':
      return background
        ? {
            color: 'brand',
            text: t('notices.received'),
          }
        : undefined;
    case 'completed':
      return state.dryRun ? dryRunCompleted(state) : completed(state);
    case 'cancelled':
      return {
        color: 'gray',
        text: sentences(t('notices.cancelled'), reason, whatStays(state)),
      };
    case 'failed':
      return {
        color: 'red',
        text: sentences(reason, state.rolledBack ? t('notices.failuresListed') : whatStays(state)),
      };
    case 'undone':
      return undone(state);
    default:
      return undefined;
  }
}

function completed(state: ImportState): Notice {
  const { read, failed } = sumCounts(state.sheets);
  const took = formatDuration((state.updatedAt - state.startedAt) / 1000);
  const obstacle = whyNoUndo(state);
  const undo = obstacle && sentences(t('notices.notUndoable'), render(obstacle));
  if (read === 0) return { color: 'teal', text: t('notices.noRows') };
  if (failed === 0)
    return { color: 'teal', text: sentences(t('notices.noRowFailed', { read, took }), undo) };
  const where =
    state.expiresAt === undefined ? t('notices.failuresExpired') : t('notices.reasonsListed');
  return {
    color: 'yellow',
    text: sentences(t('notices.someFailed', { took, failed, read }), where, undo),
  };
}

function undone({ undo, retriedAs }: ImportState): Notice {
  const { leftAlone = 0 } = undo ?? {};
  const outcome = leftAlone > 0 ? t('notices.partlyUndone', { leftAlone }) : t('notices.undone');
  if (retriedAs === undefined) return { color: leftAlone > 0 ? 'yellow' : 'teal', text: outcome };
  return { color: 'yellow', text: sentences(outcome, t('notices.retryStays')) };
}

function dryRunCompleted(state: ImportState): Notice {
  const { failed } = sumCounts(state.sheets);
  const blindSpots = blindSpotsOf(state);
  const verdict = failed === 0 ? t('notices.noneWouldFail') : t('notices.wouldFail', { failed });
  const text = [t('notices.dryRunCounts'), verdict, ...blindSpots].join(' ');
  return { color: failed === 0 && blindSpots.length === 0 ? 'teal' : 'yellow', text };
}

function whatStays({ sheets, dryRun }: ImportState): string {
  const { created, updated } = sumCounts(sheets);
  const written = created + updated;
  if (dryRun || written === 0) return t('notices.nothingChanged');
  return t('notices.written', { written });
}

function sentences(...texts: (string | undefined)[]): string {
  return texts.filter(Boolean).join(' ');
}
