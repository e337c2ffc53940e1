import { Autocomplete, Code, Radio, Stack, Text } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import { withCells, withReplacement, type CellEdit, type Search } from '#client';
import { render } from '#messages';
import { MAX_EDITS, type Edits } from '#protocol';
import { createCellCheck } from '#rules';
import { describeRejection, isRejection } from '#values';
import { ProblemAlert } from '../components/problem-alert.js';
import { useRequest } from '../hooks/use-request.js';
import { rich, t } from '../i18n/text.js';
import type { RowFilter } from '../model/review-types.js';
import { optionsOf } from '../model/value-mapping.js';
import type { ReviewSession } from '../state/review-session.js';
import type { GridColumn } from './grid-columns.js';
import { offerFor } from './offer-for.js';
import { ReplaceForm } from './replace-form.js';
import { useMatches } from './use-matches.js';

export interface ValueToReplace {
  position: number;
  text: string;
  filter: RowFilter;
  /** What is chosen at first: the cells that have the filter's problem, or all in the column. */
  scope: 'problem' | 'column';
}

interface ReplaceDialogProps {
  session: ReviewSession;
  sheet: number;
  columns: GridColumn[];
  value: ValueToReplace;
  onClose: () => void;
}

const LONGEST_QUOTE = 120;
const OPTIONS_SHOWN = 50;

/** Replaces one value of a column. Where rows outside the filter hold it too, it asks about them. */
export function ReplaceDialog(props: ReplaceDialogProps): ReactNode {
  const { session, sheet, columns, value, onClose } = props;
  const { position, text, filter, scope } = value;
  const { field, plan, title = '' } = columns[position] ?? {};
  const [to, setTo] = useState(() => offerFor(text, field) ?? '');
  const [isWholeColumn, setWholeColumn] = useState(scope === 'column');
  const importer = session.sheets[sheet]?.plan.importer ?? '';
  const names = useRequest(
    'choices',
    field?.relation && { importer, field: field.name, search: to },
  );
  const result = field && createCellCheck(field, plan)(to);

  const search = useMemo(
    (): Search => ({ text, columns: [position], match: 'value' }),
    [text, position],
  );
  const { matches, problem } = useMatches(session, sheet, search, filter);
  const { cells = [], inFilter = 0, inSheet = 0 } = matches ?? {};
  const hasChoice = inFilter < inSheet;
  const isEverywhere = isWholeColumn || !hasChoice;
  const count = isEverywhere ? inSheet : inFilter;
  const isTooMany = !isEverywhere && count > MAX_EDITS;

  function replaced(edits: Edits): Edits {
    if (isEverywhere) return withReplacement(edits, position, text, to);
    const changed = cells.map(([row]): CellEdit => [row, position, to]);
    return withCells(edits, changed);
  }

  return (
    <ReplaceForm
      title={t('replaceDialog.title', { title })}
      action={t('replaceDialog.replace')}
      canSubmit={count > 0 && !isTooMany && to.trim() !== text.trim()}
      onSubmit={() => session.edit(sheet, replaced, { text: t('matches.replaced', { count }) })}
      onClose={onClose}
    >
      <Text size="sm" className="breakable">
        {describeValue(text)}
      </Text>
      <Autocomplete
        label={t('replaceDialog.replaceWith')}
        placeholder={text.trim() === '' ? undefined : t('replaceDialog.placeholder')}
        data-autofocus
        data={[...new Set((field && optionsOf(field)) ?? names.result?.options)]}
        limit={OPTIONS_SHOWN}
        openOnFocus={false}
        value={to}
        error={result && isRejection(result) && render(describeRejection(result, field.label))}
        onChange={setTo}
      />
      {hasChoice && (
        <Radio.Group
          label={t('replaceDialog.scope')}
          value={isWholeColumn ? 'column' : 'filter'}
          onChange={(chosen) => setWholeColumn(chosen === 'column')}
        >
          <Stack gap="xs" mt={6}>
            <Radio
              value="filter"
              label={t(
                scope === 'problem' ? 'replaceDialog.withProblem' : 'replaceDialog.underFilter',
                { count: inFilter },
              )}
            />
            <Radio value="column" label={t('replaceDialog.inColumn', { count: inSheet })} />
          </Stack>
        </Radio.Group>
      )}
      <Text size="sm" c="dimmed" aria-live="polite">
        {matches ? t('replaceDialog.count', { count }) : !problem && t('matches.counting')}
      </Text>
      <ProblemAlert problem={isTooMany ? t('matches.tooMany', { count: MAX_EDITS }) : problem} />
    </ReplaceForm>
  );
}

function describeValue(text: string): ReactNode {
  if (text.trim() === '') return t('replaceDialog.blankHint');
  return rich(
    'replaceDialog.valueHint',
    { code: (value) => <Code>{value}</Code> },
    { value: text.slice(0, LONGEST_QUOTE) },
  );
}
