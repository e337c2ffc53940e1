import type { Face } from '#client';
import type { ImportPlan, NewTable } from '#protocol';
import { t } from '../i18n/text.js';
import type { DraftState } from './draft-state.js';
import { outcomeOf, type SheetOutcome } from './sheet-outcome.js';

/** What would happen if a draft were imported as it stands. It is derived, and never kept. */
export interface DraftOutcome {
  sheets: SheetOutcome[];
  /** What a person must settle first. */
  obstacle?: string;
  /** Missing until every sheet that is taken is ready. */
  plan?: ImportPlan;
  newTables: NewTable[];
}

export function draftOutcomeOf(state: DraftState, face: Face): DraftOutcome {
  const sheets = state.sheets.map((sheet, index) =>
    outcomeOf(sheet, {
      face,
      fileReading: state.outline?.reading ?? {},
      importers: state.importers,
      takenNames: takenNames(state, index),
    }),
  );
  const ready = sheets.flatMap(({ readiness }) => (readiness.status === 'ready' ? readiness : []));
  const newTables = ready.flatMap(({ newTable }) => newTable ?? []);
  const obstacle = findObstacle(state, sheets);
  const isReading =
    state.progress < 1 || sheets.some(({ readiness }) => readiness.status === 'reading');
  if (obstacle !== undefined || isReading) return { sheets, newTables, obstacle };

  const plan = {
    sheets: ready.map((sheet) => sheet.plan),
    background: state.pace === 'background',
    atomic: state.pace === 'atomic',
  };
  return { sheets, newTables, plan };
}

function takenNames({ importers, sheets, createdTables }: DraftState, index: number): string[] {
  const existing = importers.flatMap(({ name, table }) => [name, table]);
  const planned = sheets
    .slice(0, index)
    .flatMap(({ target }) => (target.kind === 'new' ? target.name : []));
  const isOwn = (name: string): boolean => createdTables.some((table) => table.name === name);
  return [...existing.filter((name) => !isOwn(name)), ...planned];
}

function findObstacle(
  { sheets, problem }: DraftState,
  outcomes: readonly SheetOutcome[],
): string | undefined {
  if (problem !== undefined) return t('draftOutcome.unreadable');
  for (const [index, { readiness }] of outcomes.entries()) {
    if (readiness.status !== 'blocked') continue;
    const { reason } = readiness;
    const sheet = sheets[index]?.name ?? '';
    return sheets.length > 1 ? t('draftOutcome.inSheet', { sheet, reason }) : reason;
  }
  return outcomes.every(({ readiness }) => readiness.status === 'left_out')
    ? t('draftOutcome.noTarget')
    : undefined;
}
