import { Checkbox, Divider, Group, Select } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Conventions } from '#protocol';
import { t } from '../../../i18n/text.js';
import type { SheetProps } from './props.js';

const ZONES = [...new Set(['UTC', ...Intl.supportedValuesOf('timeZone')])];

/** Choices for all of a sheet's values. Each shows only where a column could need it. */
export function ValueControls({ draft, index, sheet, outcome }: SheetProps): ReactNode {
  const kinds = new Set(outcome.columns.map(({ field }) => field?.type.kind));
  const canRound = (['integer', 'decimal', 'float', 'date', 'datetime', 'time'] as const).some(
    (kind) => kinds.has(kind),
  );
  const mayRoundJson = outcome.columns.some(
    ({ field }) => field?.type.kind === 'json' && field.type.parsed,
  );
  if (!canRound && !mayRoundJson) return null;
  const [serial] = outcome.columns.flatMap(({ field }, position) => {
    const isDate = field?.type.kind === 'date' || field?.type.kind === 'datetime';
    return (isDate && sheet.survey?.columns[position]?.serial) || [];
  });

  function choose(changes: Conventions): void {
    draft.changeSheet(index, (current) => ({
      ...current,
      conventions: { ...current.conventions, ...changes },
    }));
  }
  return (
    <>
      <Divider />
      <Group p="md" justify="space-between">
        <Checkbox
          label={t('valueControls.round')}
          description={t('valueControls.roundHint')}
          checked={sheet.conventions.round ?? false}
          onChange={(event) => choose({ round: event.currentTarget.checked })}
        />
        {serial && (
          <Checkbox
            label={t('valueControls.serialDates')}
            description={t('valueControls.serialDatesHint', { ...serial })}
            checked={sheet.conventions.serialDates ?? false}
            onChange={(event) => choose({ serialDates: event.currentTarget.checked })}
          />
        )}
        {kinds.has('datetime') && (
          <Select
            size="xs"
            label={t('valueControls.timeZone')}
            searchable
            allowDeselect={false}
            comboboxProps={{ keepMounted: false }}
            data={ZONES}
            value={sheet.conventions.timeZone ?? 'UTC'}
            onChange={(zone) => choose({ timeZone: zone ?? undefined })}
          />
        )}
      </Group>
    </>
  );
}
