import { Text } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';
import type { PlannedColumn } from '#client';
import { render } from '#messages';
import { cellText, isBlankCell, type SourceRow } from '#protocol';
import { createCellCheck } from '#rules';
import { createRowEditor, describeRejection, isRejection } from '#values';
import { t } from '../../../i18n/text.js';
import type { SheetDraft } from '../../../model/draft-state.js';
import { yesOrNo } from '../../../model/value-mapping.js';

interface SampleValuesProps {
  sheet: SheetDraft;
  position: number;
  planned: PlannedColumn;
}

const SAMPLES = 3;
const LONGEST_TEXT = 80;

/** A column's first values after their cast, so that a wrong guess shows before it is stored. */
export function SampleValues({
  sheet,
  position,
  planned: { field, plan, conventions, doubt },
}: SampleValuesProps): ReactNode {
  // Until the survey has settled how the column is read, its cells show as they are written.
  const cast = field && conventions && !doubt ? createCellCheck(field, plan) : undefined;
  const cells = rowsGoingIn(sheet)
    .map((row) => row.cells[position] ?? '')
    .filter((cell) => !isBlankCell(cell));
  const distinct = new Map(cells.map((cell) => [cellText(cell), cell]));

  const samples = [...distinct].slice(0, SAMPLES).map(([text, cell]) => {
    const value = cast ? cast(cell) : text;
    if (isRejection(value))
      return { text, complaint: render(describeRejection(value, t('sampleValues.thisValue'))) };
    if (cast && field?.type.kind === 'boolean' && value !== null) return { text: yesOrNo(value) };
    return { text: value ?? t('common.blankValue') };
  });
  return (
    <Text size="sm" c="dimmed" truncate>
      {samples.length === 0 && t('sampleValues.allBlank')}
      {samples.map(({ text, complaint }, index) => (
        <Fragment key={index}>
          {index > 0 && ' · '}
          <Text
            span
            inherit
            c={complaint && 'red'}
            td={complaint && 'underline dotted'}
            title={complaint}
          >
            {text.slice(0, LONGEST_TEXT)}
          </Text>
        </Fragment>
      ))}
    </Text>
  );
}

function rowsGoingIn({ view, edits }: SheetDraft): SourceRow[] {
  const edit = createRowEditor(edits, view?.reading.keepDoubtfulRows);
  const edited = view?.rows.flatMap((row) => edit(row) ?? []) ?? [];
  return edited.filter(({ flag }) => flag === undefined);
}
