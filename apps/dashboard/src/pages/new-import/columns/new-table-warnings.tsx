import { Alert, Text } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { columnTitle, type NewTableFindings } from '#client';
import { ProblemAlert } from '../../../components/problem-alert.js';
import { t } from '../../../i18n/text.js';
import type { SheetDraft } from '../../../model/draft-state.js';
import { yesOrNo } from '../../../model/value-mapping.js';
import type { NewTableReport } from './use-new-table-check.js';

interface NewTableWarningsProps {
  sheets: readonly SheetDraft[];
  report: NewTableReport;
}

/** What the types and the key that a person chose would do to the rows. */
export function NewTableWarnings({ sheets, report }: NewTableWarningsProps): ReactNode {
  const warnings = sheets.flatMap((sheet, index) => {
    const findings = report.findings[index];
    return (findings ? describeFindings(findings, sheet) : []).map((reason) =>
      sheets.length > 1 ? t('draftOutcome.inSheet', { sheet: sheet.name, reason }) : reason,
    );
  });
  if (warnings.length === 0) return <ProblemAlert problem={report.problem} />;
  return (
    <Alert color="yellow" py="xs" icon={<IconAlertTriangle />}>
      <div style={{ maxHeight: '25dvh', overflowY: 'auto' }}>
        {warnings.map((warning) => (
          <Text key={warning} size="sm" className="breakable">
            {warning}
          </Text>
        ))}
      </div>
    </Alert>
  );
}

function describeFindings(
  { changes, repeats, keysCompared }: NewTableFindings,
  { columns }: SheetDraft,
): string[] {
  const warnings = changes.map(({ position, count, row, text, stored }) => {
    const column = columns[position];
    const title = columnTitle(column?.header, position);
    const value = stored !== null && column?.type?.kind === 'boolean' ? yesOrNo(stored) : stored;
    const example = { row, text, stored: value ?? t('common.blankValue') };
    return t('newTableWarnings.changes', { title, count, ...example });
  });
  if (repeats) warnings.push(t('newTableWarnings.repeats', { ...repeats }));
  if (keysCompared !== undefined)
    warnings.push(t('newTableWarnings.someKeys', { count: keysCompared }));
  return warnings;
}
