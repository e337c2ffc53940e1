import { t } from '#messages';
import { hasEnded, type ImporterInfo, type ImportState, type SheetPlan } from '#protocol';
import { formatWriteNote } from '#sheets';

/** What follows each reason in a file of failed rows, for whoever opens or imports it later. */
export function failedRowNotes(
  { atomic, dryRun, status }: ImportState,
  plan: SheetPlan,
  importer: ImporterInfo | undefined,
): string[] {
  const { mode = 'create' } = plan;
  const isRolledBack = atomic && !dryRun && hasEnded(status) && status !== 'completed';
  const isDefault = mode === 'create' && (importer?.modes[0] ?? 'create') === 'create';
  return [
    ...(isRolledBack ? [t('failedRows.rolledBack')] : []),
    // A `replace` with only these rows would remove all the others.
    ...(isDefault || mode === 'replace' ? [] : [formatWriteNote(plan)]),
  ];
}
