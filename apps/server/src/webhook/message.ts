import { randomUUID } from 'node:crypto';
import { sheetsOf, type StandaloneEvent } from '#importer';
import { sumCounts, type Counts, type ImportState } from '#protocol';
import type { WebhookMessage } from '../stores/outbox.js';

const ENDINGS: Record<StandaloneEvent['type'], string> = {
  'import.completed': 'completed',
  'import.failed': 'failed',
  'import.interrupted': 'was interrupted',
  'import.cancelled': 'was cancelled',
  'import.undone': 'was undone',
};

/** Each member is named, so that nothing which can quote a cell, such as `reason`, slips in. */
export function messageFor(event: StandaloneEvent): WebhookMessage {
  const { type, import: state, userId } = event;
  const counts = sumCounts(state.sheets);
  const data = {
    id: state.id,
    summary: summarise(type, state, counts),
    needsAttention: needsAttention(type, state, counts),
    file: state.file.name,
    user: { id: userId, name: state.startedBy },
    counts,
    sheets: sheetsOf(event),
    rolledBack: state.rolledBack ?? false,
    guard: state.guard,
    leftAlone: state.undo?.leftAlone,
  };
  const timestamp = new Date(state.updatedAt).toISOString();
  return { id: `msg_${randomUUID()}`, payload: JSON.stringify({ type, timestamp, data }) };
}

function needsAttention(
  type: StandaloneEvent['type'],
  state: ImportState,
  counts: Counts,
): boolean {
  if (type === 'import.undone') return Boolean(state.undo?.leftAlone) || state.reason !== undefined;
  return type === 'import.failed' || type === 'import.interrupted' || counts.failed > 0;
}

function summarise(type: StandaloneEvent['type'], state: ImportState, counts: Counts): string {
  const importers = [...new Set(state.sheets.map(({ importer }) => importer))].join(', ');
  const ending = `The import of ${state.file.name} into ${importers} ${ENDINGS[type]}.`;
  if (type === 'import.undone') {
    if (state.reason !== undefined) return `${ending} The undo stopped before its end.`;
    return `${ending} Rows left alone: ${state.undo?.leftAlone ?? 0}.`;
  }
  if (state.guard) return `${ending} A guard stopped it (${state.guard}), so nothing was changed.`;
  if (state.rolledBack) return `${ending} Rows failed: ${counts.failed}, so nothing was imported.`;
  return `${ending} Rows failed: ${counts.failed} of ${counts.read} read.`;
}
